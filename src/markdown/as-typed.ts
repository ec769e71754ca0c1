import type { Nodes, RootContent, Text } from 'mdast';

const MATH = /\$\$(?:[^$`\n]|\n(?![ \t]*\n))+\$\$/g;
/**
 * `$\{a\}$`. As in Pandoc, no space stands inside either dollar sign. A word or a brace after the
 * second shows it to open something else, as in `$5 or US$6` and `$\{HOME\}/$\{USER\}`.
 */
const INLINE_MATH = /(?<![\w$\\])\$(?![\s.])[^$`\n]+(?<![\s\\])\$(?![\w$\\{])/g;
const MARKS = '\\*_~';
// Noncharacters, which Unicode keeps for a program's own use. One for each mark, so no offset moves.
const MASKS = '\uFDD0\uFDD1\uFDD2\uFDD3';
const MASK = /[\uFDD0-\uFDD3]/g;

/** Two tildes with no blank line between them. */
const TWO_TILDES = /~[^~\n]*(?:\n[^~\n]+)*\n?~/;

/** Hides from the parser the marks in `$$ ... $$` and `$...$` that are TeX's and not Markdown's. */
export function maskMath(text: string): string {
  if (text.indexOf('$') === text.lastIndexOf('$') || text.search(MASK) !== -1) return text;
  const mask = (marks: string): string => marks.replace(/./g, (mark) => MASKS[MARKS.indexOf(mark)] ?? mark);
  const maskFormula = (math: string): string =>
    // An escape that keeps a tag, a link or a table's cell from starting is still needed.
    math.includes('](') ? math : math.replace(/\\\\|\\(?![<[|])|[*_~]/g, mask);
  // Between single dollar signs, only a backslash shows the text to be TeX.
  return text
    .replace(MATH, maskFormula)
    .replace(INLINE_MATH, (math) => (math.includes('\\') ? maskFormula(math) : math));
}

export function unmaskMath(node: Nodes): void {
  for (const [key, value] of Object.entries(node)) {
    if (typeof value !== 'string') continue;
    Reflect.set(
      node,
      key,
      value.replace(MASK, (mask) => MARKS.charAt(MASKS.indexOf(mask))),
    );
  }
  if ('children' in node) node.children.forEach(unmaskMath);
}

export function mayStrikeThrough(text: string): boolean {
  return text.includes('~') && TWO_TILDES.test(text);
}

/** Only `~~two~~` tildes strike text through: `1~2 keys, 3~4 passes` are ranges. The parser has no such option. */
export function keepSingleTildes(node: Nodes, text: string): void {
  if (!('children' in node)) return;
  for (const child of node.children) keepSingleTildes(child, text);
  if (!node.children.some(({ type }) => type === 'delete')) return;
  const children = node.children.flatMap((child): RootContent[] => {
    if (child.type !== 'delete' || text.startsWith('~~', child.position?.start.offset)) return [child];
    const tilde = (): Text => ({ type: 'text', value: '~' });
    return [tilde(), ...child.children, tilde()];
  });
  Object.assign(node, { children });
}
