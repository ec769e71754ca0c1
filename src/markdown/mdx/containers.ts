import { escapeHtml } from '../../text/escape.ts';
import { calloutTitle } from '../callouts.ts';
import { codeTitle } from '../code-titles.ts';
import { joined, type Line, quoted, trimmed } from '../lines.ts';
import { findNodes } from '../nodes.ts';
import { parseMarkdown } from '../parse.ts';
import { plainText } from '../plain-text.ts';
import { htmlBlock } from './components.ts';
import { TAB_MARKS, tabPanel } from './tabs.ts';
import type { Use } from './use.ts';

/** What `:::name`, `!!! name` and `??? name` become: tabs, a fold, or else a callout. */
export function container(use: Use): Line[] {
  const { element, body, made } = use;
  const { name, fold } = element;
  if (name === 'code-group') return codeGroup(use);
  const title = calloutTitle(name, (element.title ?? '').replaceAll('**', ''));
  if (name !== 'details' && fold === undefined) return quoted(title, body, made);
  const isOpen = fold === 'open' || title.endsWith('{open}');
  const summary = `<summary>${escapeHtml(plainText(`# ${title.replace(/\{open\}$/, '')}`))}</summary>`;
  return htmlBlock(`<details${isOpen ? ' open' : ''}>${summary}`, body, '</details>', made);
}

/** VitePress: each block of code is a tab, labelled as in "```sh [Linux]". */
function codeGroup({ element, body, made }: Use): Line[] {
  const blocks = findNodes(parseMarkdown(joined(body).text), 'code').map(({ node }) => node);
  const starts = blocks.map(({ position }) => (position?.start.line ?? 1) - 1);
  if (blocks.length === 0) return body;
  const panels = blocks.flatMap(({ lang, meta }, index) => {
    const lines = trimmed(body.slice(starts[index], starts[index + 1]));
    const label = codeTitle(`${lang ?? ''} ${meta ?? ''}`.replace('[', ' [')) ?? lang ?? `Tab ${index + 1}`;
    // The label leaves the fence, or it would be shown again as the code's title.
    const unlabelled = lines.map((line, row) =>
      row === 0 && lang ? { ...line, text: line.text.replace(/ ?\[.*\]\s*$/, '') } : line,
    );
    return [...tabPanel(label, element, unlabelled, made), made('')];
  });
  return trimmed([
    ...body.slice(0, starts[0]),
    made(''),
    made(TAB_MARKS.start),
    made(''),
    ...panels,
    made(TAB_MARKS.end),
  ]);
}

/** MkDocs: `=== "Label"`. Tabs that follow one another are a group. */
export function indentedTab({ element, body, made }: Use): Line[] {
  const { title = '', firstTab, isLastTab } = element;
  return [
    ...(firstTab ? [] : [made(TAB_MARKS.start), made('')]),
    ...tabPanel(plainText(`# ${title}`), firstTab ?? element, body, made),
    ...(isLastTab ? [made(''), made(TAB_MARKS.end)] : []),
  ];
}
