// A page's words as they are quoted elsewhere: on one line, with no link, table, code block or footnote mark.
import type { ElementContent, Nodes } from 'hast';
import { onOneLine, type Run, textOfRuns } from '../../../text/runs.ts';
import { element, isElement, isInline, textIn } from '../tree.ts';

export function runsIn(nodes: Nodes[]): Run[] {
  const runsOf = (node: Nodes): Run[] => {
    if (node.type === 'text') return [prose(node.value)];
    if (node.type !== 'element' || isFootnoteMark(node)) return [];
    if (node.tagName === 'table' || node.tagName === 'pre') return [prose(' ')];
    if (node.tagName === 'code') return [{ text: textIn(node), isCode: true }];
    const inner = node.children.flatMap(runsOf);
    if (node.tagName === 'sup') return [prose('^'), ...inner];
    return isInline(node) ? inner : [prose(' '), ...inner, prose(' ')];
  };
  return onOneLine(nodes.flatMap(runsOf));
}

export function quotedText(nodes: Nodes[]): string {
  return textOfRuns(runsIn(nodes));
}

export function nodesOfRuns(runs: Run[]): ElementContent[] {
  return runs.map(({ text, isCode }) =>
    isCode ? element('code', {}, [text]) : { type: 'text', value: text },
  );
}

function prose(text: string): Run {
  return { text, isCode: false };
}

function isFootnoteMark(node: Nodes): boolean {
  return isElement(node, 'sup') && node.children.some((child) => isElement(child, 'a'));
}
