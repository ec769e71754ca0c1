/** What a reference says of one argument, as plain text. */
export interface Explanation {
  /** The argument's place in the tree. */
  id: string;
  keyword?: string;
  placeholder?: string;
  text: string;
}

/** From each keyword and placeholder to its text. A word with several places has that of its first. */
export function descriptionsOf(explanations: Explanation[]): Record<string, string> {
  const byWord = new Map<string, string>();
  // The `key` of `STORE key` must not speak for the command's own `key`.
  const depthOf = ({ id }: Explanation): number => id.split('-').length;
  const outerFirst = explanations.toSorted((a, b) => depthOf(a) - depthOf(b));
  for (const { keyword, placeholder, text } of outerFirst) {
    const word = keyword === '' ? '""' : (keyword ?? placeholder);
    if (word !== undefined && !byWord.has(word)) byWord.set(word, text);
  }
  return Object.fromEntries(byWord);
}

/** The first sentence, cut short if it is long. */
export function inShort(text: string, longest = 160): string {
  const sentence = /^.{12,}?(?<!\b(e\.g|i\.e|etc|vs))[.。](?=\s+[^a-z]|$)/u.exec(text)?.[0] ?? text;
  return sentence.length <= longest ? sentence : `${sentence.slice(0, longest).replace(/[\s,;:]+\S*$/, '')}…`;
}
