import type { Data } from '../../text/data.ts';
import { DECLARED_KEYS, respell } from './table.ts';

const KEYS = new Set(DECLARED_KEYS.map(([written]) => written));

/** The keys of a page's front matter that describe its command, in redis-doc's spelling. */
export function metadataIn(frontMatter: Data): Data {
  return respell(Object.fromEntries(Object.entries(frontMatter).filter(([key]) => KEYS.has(key))));
}
