import type { Root } from 'mdast';
import { TAB_MARKS } from '../../markdown/mdx/tabs.ts';
import { findNodes } from '../../markdown/nodes.ts';

/** Groups the subsections that comments mark as tabs. A script makes them tabs. */
export function markTabs(tree: Root): void {
  // For each group that is open, whether a tab of it is.
  const groups: boolean[] = [];
  const endTab = (): string => (groups.pop() ? '</section>' : '');
  for (const { node } of findNodes(tree, 'html')) {
    const mark = node.value.trim();
    if (mark === TAB_MARKS.start) {
      node.value = '<div data-tabs>';
      groups.push(false);
    } else if (mark === TAB_MARKS.tab && groups.length > 0) {
      node.value = `${endTab()}<section>`;
      groups.push(true);
    } else if (mark === TAB_MARKS.end && groups.length > 0) node.value = `${endTab()}</div>`;
  }
}
