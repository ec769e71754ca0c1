import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import { load } from 'js-yaml';

const made = [];

/** A new folder with these files, which lasts until the test file ends. An object is written as JSON. */
export function folder(files = {}) {
  const root = mkdtempSync(join(process.env.CMDREF_TEST_SCRATCH!, 'f-'));
  made.push(root);
  return put(root, files);
}

/** Left to the end of the run, this would take many seconds on one core. */
export function removeFolders() {
  for (const root of made.splice(0)) {
    try {
      rmSync(root, { recursive: true, force: true });
    } catch {
      // A program that was told to stop may still be writing here. The end of the run removes the rest.
    }
  }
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
