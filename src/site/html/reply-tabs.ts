import type { ElementContent, Root, RootContent } from 'hast';
import { element, headingRank, textIn } from './tree.ts';

/** Subsections named RESP2 and RESP3, one after the other, are grouped. A script makes them tabs. */
export function groupReplyTabs(tree: Root): void {
  const nodes = tree.children;
  const isPanel = (node: RootContent | undefined, name: string): boolean =>
    headingRank(node) > 2 && !!node && textIn(node).trim() === name;
  const endOf = (start: number): number => {
    let end = start + 1;
    while (end < nodes.length && (headingRank(nodes[end]) || Infinity) > headingRank(nodes[start])) end++;
    return end;
  };
  for (let first = 0; first < nodes.length; first++) {
    const second = isPanel(nodes[first], 'RESP2') ? endOf(first) : -1;
    if (!isPanel(nodes[second], 'RESP3')) continue;
    const end = endOf(second);
    const panels = [nodes.slice(first, second), nodes.slice(second, end)];
    const sections = panels.map((panel) => element('section', {}, panel as ElementContent[]));
    nodes.splice(first, end - first, element('div', { className: ['tabs'] }, sections));
  }
}
