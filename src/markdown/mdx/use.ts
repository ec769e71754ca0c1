import type { Line } from '../lines.ts';
import type { Element } from './elements.ts';
import { literalOf, type Value } from './script.ts';
import type { Bindings } from './statements.ts';

/** One use of a component on a page. */
export interface Use {
  element: Element;
  parent?: Element;
  /** How many of the same name come before it in its parent. */
  position: number;
  /** What lies between its tags, as written and as plain Markdown. */
  source: string;
  body: Line[];
  /** An attribute's text, if it can be known without running anything. */
  text: (attribute: string) => string | undefined;
  /** The same for any piece of code. */
  evaluate: (code: string) => string | undefined;
  made: (text: string) => Line;
  /** Warns that its content cannot be shown, and gives what takes its place. */
  lost: () => string;
}

/** Gives text for the middle of a line, or lines that stand as a block. */
export type Component = (use: Use) => string | Line[];

const ADDRESS_CALL = /^(?:require|useBaseUrl|withBase)\(([^()]*)\)(?:\.default|\.src)?$/;
const IMAGE = /\.(png|jpe?g|gif|webp|avif|svg|pdf)$/i;

/** Knows strings, names that stand for strings or files, and the calls that only wrap an address. */
export function evaluator(
  { imports, constants }: Bindings,
  readImport: (specifier: string) => string | undefined,
): Use['evaluate'] {
  const address = (path?: string): string | undefined => path?.replace(/^(@site(\/static)?|[@~])\//, '/');
  return (code) => {
    const argument = ADDRESS_CALL.exec(code)?.[1];
    if (argument !== undefined) return address(literalOf(argument));
    const imported = imports.get(code.replace(/\.src$/, ''));
    if (imported !== undefined) return IMAGE.test(imported) ? address(imported) : readImport(imported);
    return /^[\d.]+$/.test(code) ? code : (literalOf(code) ?? constants.get(code));
  };
}

export function textOfValue(value: Value | undefined, evaluate: Use['evaluate']): string | undefined {
  return value?.isCode ? evaluate(value.text) : value?.text;
}
