import { execFileSync } from 'node:child_process';
import { ROOT } from './corpora.ts';
import { folder } from './files.ts';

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
