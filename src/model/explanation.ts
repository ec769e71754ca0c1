import type { Argument } from './argument.ts';

/** What a reference says of one argument, as plain text. */
export interface Explanation {
  /** The argument's place in the tree. */
  id: string;
  keyword?: string;
  placeholder?: string;
  /** Text from another command's page opens with "From NAME: ". */
  text: string;
}

/** Another command's page, whose text may explain some of this one's keywords. */
export interface Lender {
  name: string;
  route: string;
  arguments: Argument[];
  markdown: string;
  /** The keywords that it may explain. */
  keywords: string[];
}

/** From each keyword and placeholder to its text. A word with several places has that of its outermost. */
export function descriptionsOf(explanations: Explanation[]): Record<string, string> {
  // The `key` of `STORE key` must not speak for the command's own `key`.
  const claims = explanations.flatMap(({ id, keyword, placeholder, text }) => {
    const depth = id.split('-').length;
    return [
      ...(keyword === undefined ? [] : [{ word: keyword || '""', depth, text, isKeyword: true }]),
      ...(placeholder === undefined
        ? []
        : [{ word: placeholder, depth: keyword ? depth + 1 : depth, text, isKeyword: false }]),
    ];
  });
  const entries = [...Map.groupBy(claims, ({ word }) => word)].flatMap(([word, rivals]) => {
    const [first, ...others] = rivals.toSorted((a, b) => a.depth - b.depth);
    const isUnclear = others.some(
      ({ depth, text, isKeyword }) =>
        !isKeyword && (first?.depth !== 1 || depth === 1) && text !== first?.text,
    );
    return first && !isUnclear ? [[word, first.text] as const] : [];
  });
  return Object.fromEntries(entries);
}

/** The first sentence, cut short if it is long. */
export function inShort(text: string, longest = 160): string {
  const sentence = /^.{12,}?(?<!\b(e\.g|i\.e|etc|vs))[.。](?=\s+[^a-z]|$)/u.exec(text)?.[0] ?? text;
  return sentence.length <= longest ? sentence : `${sentence.slice(0, longest).replace(/[\s,;:]+\S*$/, '')}…`;
}
