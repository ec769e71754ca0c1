import { escapeMarkdown } from '../../text/escape.ts';
import type { Line } from '../lines.ts';
import type { Element } from './elements.ts';
import { literalOf } from './script.ts';
import type { Use } from './use.ts';

/** Tabs are subsections in Markdown. These comments, which no reader sees, tell the site which are. */
export const TAB_MARKS = { start: '<!-- tabs -->', tab: '<!-- tab -->', end: '<!-- /tabs -->' };

const STRING = /'[^']*'|"[^"]*"/g;

export function tabs({ body, made }: Use): Line[] {
  if (!body.some(({ text }) => text.trim() === TAB_MARKS.tab)) return body;
  return [made(TAB_MARKS.start), made(''), ...body, made(''), made(TAB_MARKS.end)];
}

export function tab(use: Use): Line[] {
  const { element, parent, position, body, text, made } = use;
  const label =
    text('label') ?? text('title') ?? labelInParent(use) ?? text('value') ?? `Tab ${position + 1}`;
  return tabPanel(label, parent ?? element, body, made);
}

/** One tab: a subsection of the section in which its group starts. */
export function tabPanel(label: string, group: Element, body: Line[], made: Use['made']): Line[] {
  const rank = Math.min(6, Math.max(3, (group.rank ?? 0) + 1));
  return [
    made(TAB_MARKS.tab),
    made(''),
    made(`${'#'.repeat(rank)} ${escapeMarkdown(label)}`),
    made(''),
    ...body,
  ];
}

/** A group may list its labels: `values={[{ label: 'Go', value: 'go' }]}`, or `items={['Go']}`. */
function labelInParent({ parent, position, text }: Use): string | undefined {
  const field = (entry: string, key: string): string | undefined =>
    literalOf(new RegExp(`\\b${key}['"]?:\\s*(${STRING.source})`).exec(entry)?.[1] ?? '');
  const entries = parent?.attributes?.get('values')?.text.split('}') ?? [];
  const own = entries.find((entry) => field(entry, 'value') === text('value'));
  const item = parent?.attributes?.get('items')?.text.match(STRING)?.[position];
  return field(own ?? '', 'label') ?? literalOf(item ?? '');
}
