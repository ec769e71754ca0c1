// A page's words as they are quoted elsewhere: on one line, with no link, table, code block or footnote mark.
import type { ElementContent, Nodes } from 'hast';
import { onOneLine, type Run, textOfRuns } from '../../../text/runs.ts';
import { element, isElement, isInline, textIn } from '../tree.ts';

export function runsIn(nodes: Nodes[]): Run[] {
  const runs: Run[] = [];
  const add = (node: Nodes): void => {
    if (node.type === 'text') runs.push(prose(node.value));
    if (node.type !== 'element' || isFootnoteMark(node)) return;
    if (node.tagName === 'table' || node.tagName === 'pre') runs.push(prose(' '));
    else if (node.tagName === 'code') runs.push({ text: textIn(node), isCode: true });
    else {
      const isBlock = !isInline(node);
      if (node.tagName === 'sup') runs.push(prose('^'));
      if (isBlock) runs.push(prose(' '));
      node.children.forEach(add);
      if (isBlock) runs.push(prose(' '));
    }
  };
  nodes.forEach(add);
  return onOneLine(runs);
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
