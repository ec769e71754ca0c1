// Of a block of code only the text is shown, so that must say what its markup did:
//
//     <pre>SET a 2<sup>8</sup><br>GET a</pre>   ->   SET a 2^(8)
//                                                    GET a
import type { ElementContent, Root, Text } from 'hast';
import { BLOCKS, MARKS_IN_CODE } from '../../markdown/allowed-html.ts';
import { elementsIn, isElement } from './tree.ts';

/** It changes the tree. */
export function spellOutCode(tree: Root): void {
  for (const pre of elementsIn(tree.children).filter(({ tagName }) => tagName === 'pre')) {
    const text: Text = { type: 'text', value: linesOf(pre.children) };
    // The language and the title are on the `<code>`.
    const code = pre.children.find((child) => isElement(child, 'code'));
    pre.children = [code ? { ...code, children: [text] } : text];
  }
}

function linesOf(nodes: ElementContent[]): string {
  let text = '';
  // A block's edge starts a line, unless the text does so itself.
  let isAtEdge = false;
  const write = (more: string): void => {
    const needsBreak = isAtEdge && text !== '' && !text.endsWith('\n') && !more.startsWith('\n');
    text += needsBreak ? `\n${more}` : more;
    isAtEdge = false;
  };
  const add = (node: ElementContent): void => {
    if (node.type === 'text') write(node.value);
    if (node.type !== 'element') return;
    if (node.tagName === 'br') return write('\n');
    const mark = node.children.length > 0 ? MARKS_IN_CODE.get(node.tagName) : undefined;
    isAtEdge ||= BLOCKS.has(node.tagName);
    if (mark) write(`${mark}(`);
    node.children.forEach(add);
    if (mark) write(')');
    isAtEdge ||= BLOCKS.has(node.tagName);
  };
  nodes.forEach(add);
  return text;
}
