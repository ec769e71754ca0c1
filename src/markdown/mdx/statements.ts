import { matchAt } from '../../text/data.ts';
import { literalOf, type ScriptReader } from './script.ts';

/** The names that a page's `import` and `export` statements define. */
export interface Bindings {
  /** Each imported name, and what it is imported from. */
  imports: Map<string, string>;
  /** Each exported name whose value is a string. */
  constants: Map<string, string>;
}

// Both ask for JavaScript's own shape, so a sentence or a shell line that starts with the word stays.
const IMPORT =
  /import\s+(?:(?:type\s+)?(?:([\w$]+)(?:,\s*|\s+))?(?:\{([^{}]*)\}\s*|\*\s*as\s+[\w$]+\s+)?from\s*)?(['"])([^'"\n]+)\3(?: with \{[^{}\n]*\})?;?[ \t]*(?:\/\/.*)?$/my;
const EXPORT =
  /export\s+(?:(?:const|let|var)\s+(?:([\w$]+)\s*=|[{[])|(?:default\s+)?(?:(?:async\s+)?function\b[ *\w$]*\(|class [\w$ .]+\{)|default\s+(?:[({]|[A-Z][\w$]*;?$)|\{[\s\w$,]*\}(?= from|;|$)|\*\s+(?:as \w+ )?from)/my;

// No import is longer, and the pattern is not tried on more.
const LONGEST_IMPORT = 2000;

/** Reads the statement at `start` into `bindings`, and gives its end. */
export function readStatement(
  text: string,
  start: number,
  reader: ScriptReader,
  bindings: Bindings,
): number | undefined {
  const head = text.slice(start, start + LONGEST_IMPORT);
  const imported = matchAt(IMPORT, head, 0);
  if (imported) {
    const [whole, name = '', members = '', , from = ''] = imported;
    const names = members.split(',').map((member) => member.trim().split(/\s+/).at(-1) ?? '');
    for (const bound of [name, ...names].filter(Boolean)) bindings.imports.set(bound, from);
    return start + whole.length;
  }
  const exported = matchAt(EXPORT, head, 0);
  const end = exported ? reader.statementEnd(start) : undefined;
  if (exported?.[1] && end !== undefined) {
    const value = literalOf(text.slice(start + exported[0].length, end).replace(/;$/, ''));
    if (value !== undefined) bindings.constants.set(exported[1], value);
  }
  return end;
}
