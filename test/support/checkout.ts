import { execFileSync } from 'node:child_process';
import { ROOT } from './corpora.ts';
import { folder } from './files.ts';

const COPY =
  'git ls-files -zco --exclude-standard | tar --null --ignore-failed-read -T - -cf - | tar -xf - -C "$0" && cp -al node_modules "$0" 2>/dev/null || cp -a node_modules "$0"';

/** A copy of this checkout, for work that compiles: other tests are using its lib. */
export function copyOfCheckout() {
  const copy = folder();
  execFileSync('sh', ['-c', COPY, copy], { cwd: ROOT });
  return copy;
}
