import { execFileSync } from 'node:child_process';
import { existsSync, renameSync } from 'node:fs';
import { delimiter, dirname, join } from 'node:path';
import { expect } from 'vitest';
import { withLock } from '../../src/system/lock.ts';
import { start } from './cli.ts';
import { ROOT } from './corpora.ts';
import { filesIn, folder } from './files.ts';

const COPY_FILES =
  'git ls-files -zco --exclude-standard | tar --null --ignore-failed-read -T - -cf - | tar -xf - -C "$0"';
const COPY_PACKAGES = 'cp -al node_modules "$0" 2>/dev/null || cp -a node_modules "$0"';

/** The files of this checkout, as a clone would have them. */
export function copyOfFiles() {
  const copy = folder();
  execFileSync('sh', ['-c', COPY_FILES, copy], { cwd: ROOT });
  return copy;
}

/** With its packages too, for work that compiles: other tests are using this checkout's lib. */
export function copyOfCheckout() {
  const copy = copyOfFiles();
  execFileSync('sh', ['-c', COPY_PACKAGES, copy], { cwd: ROOT });
  return copy;
}

const isAddedNode = (entry) => entry === dirname(process.execPath) || entry.includes('/cmdref/conda-node-');
const ownPath = process.env
  .PATH!.split(delimiter)
  .filter((entry) => !isAddedNode(entry) && !entry.startsWith(ROOT));
/** The machine's own Node, however old, is the one that a user's npm would find. */
export const USERS_ENV = { PATH: [...ownPath, dirname(process.execPath)].join(delimiter) };

/** The path of what `npm pack` makes of this checkout, packed once for all test files. */
export function sharedTarball() {
  const tarball = join(process.env.CMDREF_TEST_SCRATCH!, 'cmdref.tgz');
  return withLock(`${tarball}.lock`, async () => {
    if (existsSync(tarball)) return tarball;
    const packed = folder();
    const pack = start('npm', ['pack', '--pack-destination', packed], {
      cwd: copyOfCheckout(),
      env: USERS_ENV,
    });
    expect(await pack.done).toMatchObject({ status: 0 });
    renameSync(join(packed, filesIn(packed)[0]), tarball);
    return tarball;
  });
}
