import { findNodeAtLocation, type ParseError, parse, parseTree, printParseErrorCode } from 'jsonc-parser';
import { lineAt, lineFinder } from '../text/data.ts';
import { CmdrefError, messageOf, type Place } from '../model/diagnostic.ts';
import { LIMITS } from '../model/limits.ts';

interface Key {
  key: string;
  line: number;
}

export interface JsonFile {
  value: unknown;
  /** The keys of the outermost object as written, repeats included, with their lines. */
  keys: () => Key[];
  /** The line of the value at a path, or of the nearest value that holds it. */
  lineOf: (path: (string | number)[]) => number;
}

export function parseJson(text: string, file: string): JsonFile {
  let keys: Key[] | undefined;
  let tree: ReturnType<typeof parseTree>;
  const lineAtOffset = lineFinder(text);
  const lineOf = (path: (string | number)[]): number => {
    tree ??= parseTree(text);
    const node = tree && findNodeAtLocation(tree, [...path]);
    return node || path.length === 0 ? lineAtOffset(node?.offset ?? 0) : lineOf(path.slice(0, -1));
  };
  return { value: valueOf(text, file), keys: () => (keys ??= keysOf(text)), lineOf };
}

function valueOf(text: string, file: string): unknown {
  let value: unknown;
  try {
    value = JSON.parse(text);
  } catch (error) {
    throw tooDeep(text, file) ?? syntaxError(text, file, error);
  }
  const fault = isDeeperThan(LIMITS.dataLevels, value) && tooDeep(text, file);
  if (fault) throw fault;
  // A reviver is slow, so it runs only where a number could lose a final zero.
  return /[:[,]\s*\d+\.\d*0\s*[,}\]]/.test(text) ? JSON.parse(text, keepAsWritten) : value;
}

function isDeeperThan(levels: number, value: unknown): boolean {
  if (typeof value !== 'object' || value === null) return false;
  return levels === 0 || Object.values(value).some((part) => isDeeperThan(levels - 1, part));
}

/** The offset just past the object that opens the text, or -1 if it never closes. */
export function endOfObject(text: string): number {
  let depth = 0;
  for (const { mark, end } of marks(text)) {
    if (mark === '{') depth++;
    if (mark === '}' && --depth === 0) return end;
  }
  return -1;
}

/** A version or a word keeps its final zero, as in `7.10`. A list's items may be either. */
const TEXT_KEY = /since|version|token|name|display|command|^\d+$/i;

function keepAsWritten(key: string, value: unknown, context?: { source?: string }): unknown {
  const source = context?.source ?? '';
  return typeof value === 'number' && TEXT_KEY.test(key) && /^\d+\.\d*0$/.test(source) ? source : value;
}

function keysOf(text: string): Key[] {
  const keys: Key[] = [];
  let [depth, line, previous] = [0, 1, ''];
  for (const { mark } of marks(text)) {
    if (mark === '\n') {
      line++;
      continue;
    }
    if (mark === ':' && depth === 1) keys.push({ key: JSON.parse(previous) as string, line });
    else if (mark === '}' || mark === ']') depth--;
    else if (mark === '{' || mark === '[') depth++;
    previous = mark;
  }
  return keys;
}

/** Nothing recursive may see a text that has this fault. */
function tooDeep(text: string, file: string): CmdrefError | undefined {
  let depth = 0;
  for (const { mark, end } of marks(text)) {
    if (mark === '}' || mark === ']') depth--;
    else if ((mark === '{' || mark === '[') && ++depth > LIMITS.dataLevels) {
      const message = `The JSON is nested past the limit of ${LIMITS.dataLevels} levels (arguments may nest ${LIMITS.argumentLevels} deep).`;
      return new CmdrefError({ id: 'limit', file, line: lineAt(text, end), message });
    }
  }
  return undefined;
}

/** Strings, brackets, colons and line ends. */
function* marks(text: string): Generator<{ mark: string; end: number }> {
  const pattern = /"[^"\\\n]*"|["{}[\]:\n]/g;
  const stop = /\\.|["\n]/g;
  for (let found; (found = pattern.exec(text));) {
    // Only a string with an escape, or with no end, needs a closer look.
    if (found[0] === '"') {
      stop.lastIndex = found.index + 1;
      let next = stop.exec(text);
      while (next && next[0].length > 1) next = stop.exec(text);
      pattern.lastIndex = next ? stop.lastIndex : text.length;
    }
    yield {
      mark: found[0] === '"' ? text.slice(found.index, pattern.lastIndex) : found[0],
      end: pattern.lastIndex,
    };
  }
}

function syntaxError(text: string, file: string, error: unknown): CmdrefError {
  // JSON.parse gives no position for some faults, and words them differently in each Node.
  const errors: ParseError[] = [];
  parse(text, errors, { disallowComments: true });
  const [first] = errors;
  const fault = (cause: string, hint: string): CmdrefError =>
    new CmdrefError({
      id: 'invalid-json',
      ...placeOf(file, text, first?.offset ?? 0),
      message: `This is not valid JSON: ${cause}.`,
      hint,
    });
  if (text.trim() === '') return fault('the file is empty', 'Restore its content, or delete it.');
  const isOtherFormat = !/\.json$/i.test(file) && !/^\s*[[{]/.test(text);
  if (isOtherFormat)
    return fault('it is in another format', 'Only JSON is read here, so convert it to that.');
  if (first && /^(\/[/*]|#)/.test(text.slice(first.offset)))
    return fault('it has a comment', 'JSON allows none, so remove it.');
  const cause = first
    ? printParseErrorCode(first.error)
        .replace(/(?<=.)[A-Z]/g, ' $&')
        .toLowerCase()
    : messageOf(error);
  return fault(cause, 'Look for a missing or extra comma, quote or bracket here or just before.');
}

function placeOf(file: string, text: string, offset: number): Place {
  return { file, line: lineAt(text, offset), column: offset - text.slice(0, offset).lastIndexOf('\n') };
}
