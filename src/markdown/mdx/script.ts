import { matchAt } from '../../text/data.ts';

/** An attribute's value: text in quotes, or the JavaScript between its braces. */
export interface Value {
  text: string;
  isCode: boolean;
}

interface JsxTag {
  end: number;
  selfClosing: boolean;
  attributes: Map<string, Value>;
}

/** Finds where pieces of JavaScript and JSX end. It runs nothing. */
export interface ScriptReader {
  /** The offset after the `}` for the `{` at `start`. */
  bracesEnd: (start: number) => number | undefined;
  statementEnd: (start: number) => number | undefined;
  /** The rest of a tag, from just after its name. */
  tag: (start: number) => JsxTag | undefined;
}

// A quote straight after a letter is an apostrophe in JSX text, and `//` after a colon is in a URL.
const PIECE =
  /(?<!\w)'(?:\\.|[^'\\\n])*'|"(?:\\.|[^"\\\n])*"|`(?:\\[^]|[^`\\])*`|\/\*[^]*?(?:\*\/|$)|(?<!:)\/\/.*|\\?[^]/y;
const ATTRIBUTE = /\s*(?:(\/?>)|(?=\{)|([\w:.-]+)(?:\s*=\s*(?:"([^"]*)"|'([^']*)'|(?=\{)|([\w.%#-]+)))?)/y;
const LITERAL = /^(?:'((?:\\.|[^'\\])*)'|"((?:\\.|[^"\\])*)"|`((?:\\[^]|[^`\\])*)`)$/;
const ESCAPES: Record<string, string> = { n: '\n', t: '\t', '\n': '' };

// Brackets that never close are each read to the end of the text, so the total is capped.
const MOST_PASSES = 10;

export function scriptReader(text: string): ScriptReader {
  let steps = MOST_PASSES * text.length;

  /** Reads on until `isEnd` accepts an offset outside all brackets. */
  function readUntil(start: number, isEnd: (offset: number) => boolean): number | undefined {
    let depth = 0;
    for (let at = start; at < text.length && steps > 0;) {
      const piece = matchAt(PIECE, text, at)?.[0] ?? ' ';
      // A parenthesis may be JSX text, such as "1)", so it counts only outside braces.
      const counted = text[start] === '{' ? '{}' : '{}[]()';
      const bracket = piece.length === 1 ? counted.indexOf(piece) : -1;
      if (bracket !== -1) depth += bracket % 2 === 0 ? 1 : -1;
      at += piece.length;
      steps -= piece.length;
      if (depth <= 0 && isEnd(at)) return at;
    }
    return undefined;
  }

  const bracesEnd = (start: number): number | undefined => readUntil(start, () => true);

  function tag(start: number): JsxTag | undefined {
    const attributes = new Map<string, Value>();
    for (let at: number | undefined = start; at !== undefined && steps > 0;) {
      const found = matchAt(ATTRIBUTE, text, at);
      if (!found) return undefined;
      const [whole, ending, name = '', double, single, bare] = found;
      const after: number = at + whole.length;
      steps -= whole.length;
      if (ending) return { end: after, selfClosing: ending === '/>', attributes };
      const quoted = double ?? single ?? bare;
      const isCode: boolean = quoted === undefined && text[after] === '{';
      at = isCode ? bracesEnd(after) : after;
      attributes.set(name, {
        text: isCode ? text.slice(after + 1, (at ?? 1) - 1).trim() : (quoted ?? ''),
        isCode,
      });
    }
    return undefined;
  }

  const endsStatement = (at: number): boolean =>
    matchAt(/(?<=;)[ \t]*\n|\n[ \t]*\n|\n(?:import |export |```)|\n?$/y, text, at) !== null;
  return { bracesEnd, tag, statementEnd: (start) => readUntil(start, endsStatement) };
}

/** The text of a string literal, or `undefined` for any other code. */
export function literalOf(code: string): string | undefined {
  const [, single, double, template] = LITERAL.exec(code.trim()) ?? [];
  return (single ?? double ?? template)?.replace(
    /\\(?:u([\da-fA-F]{4})|([^]))/g,
    (_, hex?: string, character: string = '') =>
      hex ? String.fromCharCode(parseInt(hex, 16)) : (ESCAPES[character] ?? character),
  );
}
