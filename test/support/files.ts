import { mkdirSync, mkdtempSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import { load } from 'js-yaml';

/** A new folder with these files. An object is written as JSON. */
export function folder(files = {}) {
  return put(mkdtempSync(join(process.env.CMDREF_TEST_SCRATCH!, 'f-')), files);
}

export function put(root, files) {
  for (const [path, content] of Object.entries(files)) {
    mkdirSync(dirname(join(root, path)), { recursive: true });
    const isRaw = typeof content === 'string' || content instanceof Uint8Array;
    writeFileSync(join(root, path), isRaw ? content : JSON.stringify(content, undefined, 2));
  }
  return root;
}

export const read = (...path) => readFileSync(join(...path), 'utf8');

export function filesIn(root) {
  return readdirSync(root, { recursive: true, withFileTypes: true })
    .filter((entry) => !entry.isDirectory())
    .map((entry) => relative(root, join(entry.parentPath, entry.name)))
    .sort();
}

/** Every file's bytes, by path. */
export function snapshot(root) {
  return Object.fromEntries(filesIn(root).map((path) => [path, readFileSync(join(root, path), 'latin1')]));
}

/** A generated page, split without any of cmdref's own code. */
export function readPage(root, slug) {
  const text = read(root, slug, 'index.md');
  const end = text.indexOf('\n---\n');
  return { data: load(text.slice(4, end)), body: text.slice(end + 5) };
}
