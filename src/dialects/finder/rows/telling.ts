import { hasNotation, readsAsSyntax, takesKey } from '../../syntax-line/call-or-syntax.ts';
import { spellingOf } from '../spelling.ts';

/** A path or an assignment: `GET /items/<id>`, `PORT=<n>`, `items := [...]`. */
const OTHER_CODE = /\s\/|\w\/[\w<]|^\S*[=(]|^\S+ :?=/;

/** With no label to say so, a line is syntax only if neither a sentence nor an example could look like it. */
export function isTelling(line: string): boolean {
  const hasSigns = hasNotation(line) || takesKey(line) || (spellingOf(line) === 'dotted' && /\s/.test(line));
  return hasSigns && !OTHER_CODE.test(line) && readsAsSyntax(line);
}

/** Whether a line is the syntax of another command of the same module, as `JAR.INFO <key>` is beside `JAR.PUT`. */
export function isSiblingsLine(line: string, name: string): boolean {
  const [own = '', other = ''] = [name, line].map((text) => text.trim().split(/\s/, 1)[0]?.toUpperCase());
  const module = own.slice(0, own.indexOf('.') + 1);
  return module !== '' && other !== own && other.startsWith(module) && hasNotation(line) && isTelling(line);
}
