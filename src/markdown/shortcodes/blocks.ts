import { showsReplies } from '../../grammar/calls/session.ts';
import { codeFence, escapeMarkdown } from '../../text/escape.ts';
import { TRANSCRIPT_MARK } from '../examples.ts';
import { type Line, quoted, trimmed } from '../lines.ts';
import type { Tag } from './tags.ts';
import { capitalised } from '../../text/data.ts';

type Block = (tag: Tag, body: Line[], made: (text: string) => Line) => Line[];

/** What each shortcode with a body becomes, in plain Markdown. */
export const BLOCKS: Map<string, Block> = new Map([
  ...['alert', 'note', 'tip', 'info', 'warning', 'caution', 'important'].map((name): [string, Block] => [
    name,
    callout,
  ]),
  ['highlight', code((tag) => /^[\w+#-]+$/.exec(tag.positional[0] ?? '')?.[0] ?? '')],
  ['redis-cli', session('cli')],
  // These continue from one another, so one with no replies is never run alone to get them.
  ['clients-example', session('redis-cli')],
  ['multitabs', tabs],
]);

function callout({ name, named }: Tag, body: Line[], made: (text: string) => Line): Line[] {
  const kind =
    name === 'alert' ? (/warning|danger/.test(named.get('color') ?? '') ? 'warning' : 'note') : name;
  const title = escapeMarkdown(named.get('title') ?? '') || capitalised(kind);
  return quoted(title, body, made);
}

/** A session that shows replies is marked as a transcript, so that a server tests them. */
function session(language: string): Block {
  return code((_tag, text) => (showsReplies(text) ? `${language} ${TRANSCRIPT_MARK}` : language));
}

function code(infoOf: (tag: Tag, text: string) => string): Block {
  return (tag, body, made) => {
    if (body.length === 0 || body[0]?.text.startsWith('```')) return body;
    const content = body.map(({ text }) => text).join('\n');
    const lines = codeFence(infoOf(tag, content), content).split('\n');
    return [made(lines[0] ?? ''), ...body, made(lines.at(-1) ?? '')];
  };
}

/** Each tab becomes a subsection. Tabs that say the same are shown once. */
function tabs({ named }: Tag, body: Line[], made: (text: string) => Line): Line[] {
  const split: Line[][] = [[]];
  for (const line of body) {
    if (line.text.trim() === '-tab-sep-') split.push([]);
    else split.at(-1)?.push(line);
  }
  const panels = split.map(trimmed);
  const texts = new Set(panels.map((lines) => lines.map(({ text }) => text.trim()).join('\n')));
  if (texts.size === 1) return panels[0] ?? [];
  const heading = (index: number): Line =>
    made(`### ${escapeMarkdown(named.get(`tab${index + 1}`) ?? `Tab ${index + 1}`)}`);
  return trimmed(panels.flatMap((lines, index) => [heading(index), made(''), ...lines, made('')]));
}
