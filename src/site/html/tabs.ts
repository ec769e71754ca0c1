import { TAB_MARKS } from '../../markdown/mdx/tabs.ts';

/**
 * Gives a function that takes a page's pieces of HTML in order, and turns the comments that mark tabs into
 * tags that group those subsections. A script makes them tabs.
 */
export function createTabMarker(): (html: string) => string {
  // For each group that is open, whether a tab of it is.
  const groups: boolean[] = [];
  const endTab = (): string => (groups.pop() ? '</section>' : '');
  return (html) => {
    const mark = html.trim();
    if (mark === TAB_MARKS.start) {
      groups.push(false);
      return '<div data-tabs>';
    }
    if (mark === TAB_MARKS.tab && groups.length > 0) {
      const endOfLast = endTab();
      groups.push(true);
      return `${endOfLast}<section>`;
    }
    return mark === TAB_MARKS.end && groups.length > 0 ? `${endTab()}</div>` : html;
  };
}
