/** Where a piece of a line starts, and what lies before it. */
export interface Spot {
  offset: number;
  /** No space parts it from the piece before. */
  glued: boolean;
  /** Its column, if it is the first piece on its line. */
  indent?: number;
}

export type Word = Spot & { kind: 'keyword' | 'placeholder'; text: string };
export type Mark = Spot & { kind: 'open' | 'close' | 'bar' | 'comma' | 'dots' | 'suffix'; text: string };
export type Group = Spot & { kind: 'group'; bracket: string; items: Item[] };
export type Repeat = Spot & { kind: 'repeat'; items: Item[] };

/** A piece of a syntax line, on its way from text to arguments. */
export type Item = Word | Mark | Group | Repeat;

/** Ends the reading of a line. `parseSyntax` turns it into a fault. */
export class Unreadable extends Error {
  readonly offset: number;

  constructor(at: { offset: number } | undefined, message: string) {
    super(message);
    this.offset = at?.offset ?? 0;
  }
}

export function isWord(item: Item | undefined): item is Word {
  return item?.kind === 'keyword' || item?.kind === 'placeholder';
}

export function isOptional(item: Item | undefined): item is Group & { bracket: '[' } {
  return item?.kind === 'group' && item.bracket === '[';
}

export function isBar(item: Item | undefined): boolean {
  return item?.kind === 'bar';
}

/** A keyword such as `*`, `$` or `""`. */
export function isSymbol(item: Item | undefined): boolean {
  return item?.kind === 'keyword' && !/[\p{L}\d]/u.test(item.text);
}

/** `->` or `=>`, which may be a keyword or point at the reply. */
export function isArrow(text: string): boolean {
  return /^[-=]>$/.test(text);
}

export function spotOf(item: Item | undefined): Spot {
  return { offset: item?.offset ?? 0, glued: item?.glued ?? false, indent: item?.indent };
}

/** Several items as one, as if they stood in parentheses. */
export function grouped(items: Item[]): Group {
  return { ...spotOf(items[0]), kind: 'group', bracket: '(', items };
}

export function splitAtBars(items: Item[]): Item[][] {
  const parts: Item[][] = [[]];
  for (const item of items) {
    if (isBar(item)) parts.push([]);
    else parts.at(-1)?.push(item);
  }
  return parts;
}
