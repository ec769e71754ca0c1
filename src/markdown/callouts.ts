import type { Blockquote, Nodes, Paragraph, PhrasingContent, Root } from 'mdast';
import { toString } from 'mdast-util-to-string';
import { capitalised } from '../text/data.ts';
import { maskMath, mayStrikeThrough } from './as-typed.ts';
import { parseToChange } from './parse.ts';

/** A callout whose title has one of these words is drawn as a warning. */
export const WARNS = /warning|caution|danger|important/i;

const ALERT = /^\[!([a-z]{2,20})\][+-]?[ \t]*/i;

/** The title is all that plain Markdown keeps of a callout's kind, so a warning's must say so. */
export function calloutTitle(kind: string, title: string): string {
  const name = capitalised(kind.toLowerCase());
  if (title === '') return name;
  return WARNS.test(kind) && !WARNS.test(title) ? `${name}: ${title}` : title;
}

/** Markdown as a callout, or nothing if there is none. */
export function noteOf(markdown: string | undefined): string {
  return markdown ? `**Note**\n\n${markdown}`.replace(/^/gm, '> ').replace(/^> $/gm, '>') : '';
}

/** A tree for the caller to change. Each quote that opens with `[!NOTE]` or its kin has a bold title in place of that mark. */
export function parseWithCallouts(markdown: string): Root {
  const tree = parseToChange(markdown);
  const visit = (node: Nodes): void => {
    if (node.type === 'blockquote') titleAlert(node);
    if ('children' in node && node.type !== 'paragraph') node.children.forEach(visit);
  };
  visit(tree);
  return tree;
}

/** Whether `parseWithCallouts` may give another tree than the parser's own. */
export function needsMending(markdown: string): boolean {
  return /\[\\?!/.test(markdown) || mayStrikeThrough(markdown) || maskMath(markdown) !== markdown;
}

function titleAlert(quote: Blockquote): void {
  const [first, ...blocks] = quote.children;
  const [lead, ...others] = first?.type === 'paragraph' ? first.children : [];
  const [mark, kind = ''] = (lead?.type === 'text' && ALERT.exec(lead.value)) || [];
  if (mark === undefined) return;
  let [title, text] = splitFirstLine([textNode(toString(lead).slice(mark.length)), ...others]);
  // With nothing under it, the rest of the line is the callout's text.
  if (text.length === 0 && blocks.length === 0) [title, text] = [[], title];
  const written = toString(title);
  const whole = calloutTitle(kind, written);
  const prefix = textNode(whole.slice(0, whole.length - written.length));
  const heading = paragraph([{ type: 'strong', children: [prefix, ...title] }]);
  quote.children = [heading, ...(text.length > 0 ? [paragraph(text)] : []), ...blocks];
}

function splitFirstLine(nodes: PhrasingContent[]): [PhrasingContent[], PhrasingContent[]] {
  const at = nodes.findIndex(
    (node) => node.type === 'break' || (node.type === 'text' && node.value.includes('\n')),
  );
  if (at === -1) return [nodes, []];
  const [before = '', ...after] = toString(nodes[at]).split('\n');
  return [
    [...nodes.slice(0, at), textNode(before)],
    [textNode(after.join('\n')), ...nodes.slice(at + 1)],
  ];
}

function textNode(value: string): PhrasingContent {
  return { type: 'text', value };
}

function paragraph(children: PhrasingContent[]): Paragraph {
  return { type: 'paragraph', children };
}
