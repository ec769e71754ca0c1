import { type Dirent, opendirSync } from 'node:fs';
import { join } from 'node:path';
import { couldHoldReference } from './relevance.ts';
import { isIgnoredName } from './source.ts';

const MOST_ENTRIES = 5000;
const MOST_LEVELS = 6;
const REFERENCE_FILE = /(^|\/)(commands?|cmds|command[-_]reference)(\/.+)?\.(mdx?|json)$/i;

/** A glance at names. It enters only `src` and folders named like documentation, so a home folder is quick. */
export function looksLikeReference(root: string): boolean {
  const folders = [''];
  let budget = MOST_ENTRIES;
  for (const folder of folders) {
    for (const entry of entriesOf(join(root, folder))) {
      if (--budget < 0) return false;
      if (isIgnoredName(entry.name)) continue;
      const path = folder + entry.name;
      if (!entry.isDirectory()) {
        if (REFERENCE_FILE.test(path)) return true;
      } else if (path.split('/').length <= MOST_LEVELS && (path === 'src' || couldHoldReference(path))) {
        folders.push(`${path}/`);
      }
    }
  }
  return false;
}

/** One at a time, since a folder may hold millions. */
function* entriesOf(folder: string): Generator<Dirent> {
  try {
    const opened = opendirSync(folder);
    try {
      for (let entry = opened.readSync(); entry; entry = opened.readSync()) yield entry;
    } finally {
      opened.closeSync();
    }
  } catch {
    // What cannot be read is no sign of a reference.
  }
}
