import type { Data } from '../../text/data.ts';
import { METADATA_KEYS } from './metadata-file.ts';
import { fromOlderSpelling } from './older.ts';
import { fromServerSpelling, isServerSpelling } from './server-source.ts';

/** The keys of a page's front matter that describe its command, in redis-doc's spelling. */
export function metadataIn(frontMatter: Data): Data {
  const written = Object.fromEntries(
    Object.entries(frontMatter).filter(([key]) => METADATA_KEYS.includes(key)),
  );
  return isServerSpelling(written) ? fromServerSpelling(written) : fromOlderSpelling(written);
}
