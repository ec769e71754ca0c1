import type { Data } from '../../text/data.ts';
import { METADATA_KEYS } from './keys.ts';
import { respell } from './table.ts';

/** The keys of a page's front matter that describe its command, in redis-doc's spelling. */
export function metadataIn(frontMatter: Data): Data {
  const describes = (key: string): boolean => METADATA_KEYS.includes(key) || key === 'module_since';
  return respell(Object.fromEntries(Object.entries(frontMatter).filter(([key]) => describes(key))));
}
