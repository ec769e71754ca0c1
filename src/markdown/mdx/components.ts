import { codeFence, codeSpan, escapeHtml, escapeMarkdown, oneLine } from '../../text/escape.ts';
import { calloutTitle } from '../callouts.ts';
import { joined, type Line, quoted, trimmed, unindented } from '../lines.ts';
import { tab, tabs } from './tabs.ts';
import type { Component, Use } from './use.ts';

const each = (names: string, component: Component): [string, Component][] =>
  names.split(' ').map((name) => [name, component]);

/** What each component of Docusaurus, Starlight and their kin becomes, in plain Markdown. */
export const COMPONENTS: Map<string, Component> = new Map([
  ...each('Tabs', tabs),
  ...each('TabItem Tab Tabs.Tab', tab),
  ...each('Aside Admonition Callout Note Tip Info Warning', aside),
  ...each('Code CodeBlock', code),
  ...each('Details', details),
  ...each('Card LinkCard', card),
  ...each('Link LinkButton', link),
  ...each('Image Picture ThemedImage', image),
  ...each('Badge', badge),
  ...each('Head', () => ''),
]);

/** Names of components that set a page's metadata, lead to other pages or decorate. */
const NO_CONTENT =
  /(Title|Head|Meta|Metadata|SEO|Seo|Icon|Spacer|Divider|Separator|Breadcrumbs|CardList)$|^(TOC|Toc|Icon)/;

export function unknownComponent(use: Use): string | Line[] {
  const { element, source, body, made } = use;
  if (body.length === 0) return NO_CONTENT.test(element.name) ? '' : use.lost();
  // Its text is whatever the code gives.
  if (/^\{[^]*(=>|\))[^{]*\}$/.test(source.trim().slice(0, 2000)) && !source.includes('/*'))
    return use.lost();
  const title = titleOf(use);
  if (!source.includes('\n') && body.length === 1) return (title && `**${title}** `) + joined(body).text;
  return title ? [made(`**${title}**`), made(''), ...body] : body;
}

function titleOf({ text }: Use): string {
  return escapeMarkdown(text('title') ?? text('label') ?? text('summary') ?? '');
}

function aside(use: Use): Line[] {
  const { element, body, text, made } = use;
  const own = /^(Aside|Admonition|Callout)$/.test(element.name) ? 'note' : element.name;
  return quoted(calloutTitle(escapeMarkdown(text('type') ?? own), titleOf(use)), body, made);
}

function code({ element, source, text, evaluate, made, lost }: Use): string | Line[] {
  const expression = /^\{(\s*(?:[`'"][^]*|[\w$]+\s*))\}$/.exec(source.trim())?.[1]?.trim();
  const isCode = expression !== undefined && !/^"[^"]*"\s*:/.test(expression);
  const content = element.close ? (isCode ? evaluate(expression) : source) : text('code');
  if (content === undefined) return lost();
  if (element.name === 'Code' && element.close && !content.includes('\n')) return codeSpan(content);
  const language = /[\w+#-]+/.exec(
    text('lang') ?? text('language') ?? text('className')?.replace('language-', '') ?? '',
  );
  const title = oneLine(text('title') ?? '').replace(/["`]/g, '');
  const info = title ? `${language?.[0] ?? 'text'} title="${title}"` : (language?.[0] ?? '');
  const lines = unindented(trimmed(content.split('\n').map(made)));
  return codeFence(info, joined(lines).text).split('\n').map(made);
}

function details({ element, body, text, made }: Use): Line[] {
  const written = element.attributes?.get('summary')?.text.replace(/<[^<>]*>/g, '');
  const summary = text('summary') ?? text('title') ?? written;
  const opening = element.attributes?.has('open') ? '<details open>' : '<details>';
  const heading = summary ? `<summary>${escapeHtml(oneLine(summary))}</summary>` : '';
  return htmlBlock(opening + heading, body, '</details>', made);
}

/** Markdown is read between HTML tags only if blank lines set it off. */
export function htmlBlock(opening: string, body: Line[], closing: string, made: Use['made']): Line[] {
  const summaryEnd = body.findIndex(({ text }) => text.trimEnd().endsWith('</summary>')) + 1;
  const rest = unindented(trimmed(body.slice(summaryEnd)));
  return [made(opening), ...body.slice(0, summaryEnd), made(''), ...rest, made(''), made(closing)];
}

function card(use: Use): Line[] {
  const { body, text, made } = use;
  const description = escapeMarkdown(text('description') ?? '');
  const title = linkTo(text('href'), titleOf(use));
  const lines = description ? trimmed([made(description), made(''), ...body]) : body;
  if (title === '') return lines;
  return trimmed([made(`**${title}**`), made(''), ...lines]);
}

function link({ body, text }: Use): string {
  return linkTo(text('to') ?? text('href'), oneLine(joined(body).text));
}

function image({ element, text, evaluate, lost }: Use): string {
  const light = /\blight:\s*([^,\n}]+)/.exec(element.attributes?.get('sources')?.text ?? '')?.[1];
  const address = text('src') ?? text('img') ?? evaluate(light?.trim() ?? '');
  return address ? `![${escapeMarkdown(text('alt') ?? '')}](${destination(address)})` : lost();
}

function badge(use: Use): string {
  const label = escapeMarkdown(use.text('text') ?? '') || oneLine(joined(use.body).text) || titleOf(use);
  return label ? `**${label}**` : use.lost();
}

function linkTo(address: string | undefined, label: string): string {
  return address ? `[${label || escapeMarkdown(address)}](${destination(address)})` : label;
}

function destination(address: string): string {
  return /[\s()<>]/.test(address) ? `<${address.replace(/[<>\n]/g, '')}>` : address;
}
