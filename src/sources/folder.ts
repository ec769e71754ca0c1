import { type Dirent, readdirSync, readFileSync, realpathSync, statSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { CmdrefError, codeOf, messageOf } from '../model/diagnostic.ts';
import { LIMITS } from '../model/limits.ts';
import { displayPath, isInside, MANIFEST_NAME } from '../system/paths.ts';
import { checkSize, isIgnoredName, type Source } from './source.ts';

const LICENSE_FILE = /^(licen[cs]e|copying|copyright)(\.(md|txt))?$/i;

export function isLicenseFile(path: string): boolean {
  return LICENSE_FILE.test(path);
}

/** The files below a folder, less what cmdref itself wrote there. */
export function folderSource(folder: string, name: string = displayPath(folder)): Source {
  if (!statOf(folder).isDirectory()) {
    throw new CmdrefError({
      id: 'source',
      file: displayPath(folder),
      message: 'This is a file, and a folder is needed.',
      hint: 'Give a JSON file of metadata with --commands.',
    });
  }
  const root = realpathSync(folder);
  const paths: string[] = [];
  const refused: string[] = [];

  const walk = (prefix: string, ancestors: string[]): void => {
    const entries = entriesOf(join(folder, prefix));
    if (prefix !== '' && entries.some((entry) => entry.name === MANIFEST_NAME)) return;
    for (const entry of entries.filter((found) => !isIgnoredName(found.name))) {
      const path = prefix + entry.name;
      const real = entry.isSymbolicLink()
        ? linkTarget(root, path)
        : join(ancestors.at(-1) ?? root, entry.name);
      if (real === undefined || ancestors.includes(real)) {
        refused.push(path);
        continue;
      }
      const kind = entry.isSymbolicLink() ? statSync(real) : entry;
      if (kind.isDirectory()) walk(`${path}/`, [...ancestors, real]);
      else if (kind.isFile()) paths.push(path);
      if (++seen > LIMITS.files) {
        const message = `The folder holds more than ${LIMITS.files} files.`;
        throw new CmdrefError({ id: 'limit', file: displayPath(folder), message });
      }
    }
  };
  let seen = 0;
  walk('', [root]);
  return { ...reader(folder, name), paths: paths.sort(), refused: refused.sort() };
}

/** What `--commands` names: a folder, or one file with the licence files beside it. */
export function metadataSource(path: string): Source {
  if (statOf(path).isDirectory()) return folderSource(path);
  const licenses = entriesOf(dirname(path)).filter((entry) => entry.isFile() && isLicenseFile(entry.name));
  const paths = [basename(path), ...licenses.map(({ name }) => name)].sort();
  return {
    ...reader(dirname(path), displayPath(dirname(path))),
    name: displayPath(path),
    paths,
    refused: [],
  };
}

export function readFile(file: string, limit: number, name: string = displayPath(file)): Uint8Array {
  checkSize(name, statOf(file).size, limit);
  return guarded(file, () => readFileSync(file));
}

function reader(folder: string, name: string): Pick<Source, 'name' | 'read' | 'describe' | 'signature'> {
  const describe = (path: string): string => (name === '.' ? path : `${name.replace(/\/$/, '')}/${path}`);
  return {
    name,
    describe,
    signature: (path) => settledSignature(`${folder}/${path}`),
    read: (path, limit) => readFile(`${folder}/${path}`, limit, describe(path)),
  };
}

/** A file system's clock is coarse, so a file that just changed could change again unseen. */
function settledSignature(file: string): string | undefined {
  const stats = statSync(file, { throwIfNoEntry: false });
  return stats && Date.now() - stats.ctimeMs > 2000
    ? `${stats.ino}:${stats.size}:${stats.mtimeMs}:${stats.ctimeMs}`
    : undefined;
}

function linkTarget(root: string, path: string): string | undefined {
  try {
    const real = realpathSync(join(root, path));
    // A link into `.git` or to `.env` would publish what the listing hides.
    const hidden = real.slice(root.length).split(/[\\/]/).some(isIgnoredName);
    return isInside(root, real) && !hidden ? real : undefined;
  } catch {
    return undefined;
  }
}

function entriesOf(folder: string): Dirent[] {
  return guarded(folder, () => readdirSync(folder, { withFileTypes: true }));
}

function statOf(path: string): { size: number; isDirectory: () => boolean } {
  return guarded(path, () => statSync(path));
}

function guarded<T>(path: string, step: () => T): T {
  try {
    return step();
  } catch (error) {
    const missing = codeOf(error) === 'ENOENT';
    throw new CmdrefError({
      id: 'source',
      file: displayPath(path),
      message: missing ? 'There is no such file or folder.' : `It cannot be read: ${messageOf(error)}`,
      hint: missing ? 'Check the path.' : undefined,
    });
  }
}
