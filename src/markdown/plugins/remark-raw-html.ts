import type { Root } from 'mdast';
import type { Transformer } from 'unified';
import { allMatches, matchAt } from '../../text/data.ts';
import { codeSpan, escapeHtml } from '../../text/escape.ts';
import { LIMITS } from '../../model/limits.ts';
import {
  ALLOWED_TAGS,
  ALLOWED_WITHIN,
  ATTRIBUTE,
  LIST_ITEMS,
  LISTS,
  UNSUPPORTED_TAGS,
} from '../allowed-html.ts';
import { findNodes } from '../nodes.ts';
import { TooDeepError } from '../parse.ts';
import { follow, type Rewriting, rewritingOf } from '../rewriting.ts';

const TAG = /<!--(?:[^<]|<(?!!--))*?-->|<\/?([a-z][^\s/<>]*)((?:"[^"<]*"|'[^'<]*'|[^<>])*)/gi;
const EMBEDDED = /^<iframe\s(?:[^>]*\s)?src="(https?:[^"<>\s]+)"[^<>]*>\s*<\/iframe>/i;
/** As text, such an address would become a link that takes in the rest of its tag. */
const BECOMES_A_LINK = /https?:\/\/|www\./i;
const ACTIVE_TAGS = /^(script|style|iframe|object|embed|form|link|meta|base|svg)$/;
const NEEDS_NO_END = new Set('br hr img wbr p li dd dt tr td th thead tbody tfoot details nobr'.split(' '));
/** A link, code, a comment, or a shortcut such as `@integer-reply`. */
const REWRITTEN_MARK = /[[`@]|~~~|<!--/;
const FIRST_PARTS = new Map([
  ['table', ['caption', 'colgroup', 'thead', 'tbody', 'tr']],
  ['ul', ['li']],
  ['ol', ['li']],
  ['dl', ['dt', 'dd']],
]);
const NEXT_TAG = />\s*<([a-z]+)[\s>]/iy;

interface Tag {
  /** From `<` up to, and not with, `>`. */
  text: string;
  name: string;
  attributes: string;
  start: number;
  isEnd: boolean;
  /** It is all of its node, so it is not inside a block of HTML. */
  alone: boolean;
  /** It starts a block of HTML that holds what may be Markdown. */
  coversMarkdown: boolean;
}

/**
 * Escapes tags that are not allowed, drops event handlers, and resolves `href` and `src`. This keeps
 * the Markdown safe and readable in other tools; our own site also runs a sanitiser.
 */
export function remarkRawHtml(): Transformer<Root> {
  return (tree, file) => {
    const rewriting = rewritingOf(file);
    const tags: Tag[] = [];
    for (const { start, end } of findNodes(tree, 'html'))
      addTags(rewriting.text.slice(start, end), start, tags);
    const open = neverClosed(tags);
    // A bare `<table>` or `<b>` that nothing closes is a placeholder in prose, like `<count>`.
    const isPlaceholder = (tag: Tag): boolean =>
      !tag.attributes.includes('=') && !opensParts(tag, rewriting.text);
    const placeholders = new Set([...open].filter(isPlaceholder));
    const isElement = (tag: Tag): boolean => ALLOWED_TAGS.has(tag.name) && !placeholders.has(tag);
    checkDepth(tags.filter(isElement));
    const parts = partsOf(tags, isElement);
    for (const tag of tags) {
      if (isElement(tag) || parts.has(tag)) checkAttributes(rewriting, tag);
      else {
        showAsText(rewriting, tag);
        if (UNSUPPORTED_TAGS.has(tag.name) && !tag.isEnd) warnOfUnsupported(rewriting, tag, open.has(tag));
      }
    }
  };
}

function addTags(html: string, start: number, tags: Tag[]): void {
  for (const { 0: text, 1: name, 2: attributes = '', index } of allMatches(TAG, html)) {
    if (name === undefined) continue;
    const alone = html.length === text.length + 1;
    const coversMarkdown = !alone && index === html.indexOf('<') && REWRITTEN_MARK.test(html);
    const isEnd = text[1] === '/';
    tags.push({
      text,
      name: name.toLowerCase(),
      attributes,
      start: start + index,
      isEnd,
      alone,
      coversMarkdown,
    });
  }
}

/** `<table><tr>` and `<ul><li>` are meant as HTML, even with no end tag. */
function opensParts({ name, start, text }: Tag, page: string): boolean {
  const next = matchAt(NEXT_TAG, page, start + text.length)?.[1];
  return next !== undefined && (FIRST_PARTS.get(name) ?? []).includes(next.toLowerCase());
}

function neverClosed(tags: Tag[]): Set<Tag> {
  const open = new Map<string, Tag[]>();
  for (const tag of tags) {
    if (NEEDS_NO_END.has(tag.name)) continue;
    const same = open.get(tag.name);
    if (tag.isEnd) same?.pop();
    else if (same) same.push(tag);
    else open.set(tag.name, [tag]);
  }
  return new Set([...open.values()].flat());
}

/** The tags that are allowed where they stand, such as each `<col>` that follows `<colgroup>`. */
function partsOf(tags: Tag[], isElement: (tag: Tag) => boolean): Set<Tag> {
  const parts = new Set<Tag>();
  let parent: string | undefined;
  for (const tag of tags) {
    if (parent !== undefined && ALLOWED_WITHIN.get(tag.name) === parent) parts.add(tag);
    else parent = isElement(tag) && !tag.isEnd ? tag.name : undefined;
  }
  return parts;
}

/** Only its own end tag closes an element, so `<div></b>` over and over gets ever deeper. */
function checkDepth(tags: Tag[]): void {
  const open: string[] = [];
  let lastItem = '';
  for (const { name, isEnd } of tags) {
    const isItem = LIST_ITEMS.has(name);
    // An item ends the one before it, unless that is of the other kind of list.
    const isInOtherItem = isItem && lastItem !== '' && (name === 'li') !== (lastItem === 'li');
    const holdsOthers = name === 'details' || isInOtherItem || (name !== 'a' && !NEEDS_NO_END.has(name));
    if (isEnd && open.includes(name)) open.length = open.lastIndexOf(name);
    if (!isEnd && holdsOthers && open.push(name) > LIMITS.markdownLevels) throw new TooDeepError();
    if (isItem || LISTS.has(name)) lastItem = isItem && !isEnd ? name : '';
  }
}

function showAsText(rewriting: Rewriting, { text, name, start, isEnd, alone, coversMarkdown }: Tag): void {
  const [embedded, address] = EMBEDDED.exec(rewriting.text.slice(start, start + 2000)) ?? [];
  if (embedded) {
    // The site asks nothing of another host, so a video becomes a link to it.
    rewriting.edits.push({
      start,
      end: start + embedded.length,
      text: `<p><a href="${address}">${address}</a></p>`,
    });
    return;
  }
  if (alone && BECOMES_A_LINK.test(text))
    rewriting.edits.push({ start, end: start + text.length + 1, text: codeSpan(`${text}>`) });
  // A backslash reads better, but escapes nothing inside a block of HTML.
  else rewriting.edits.push({ start, end: start + 1, text: alone ? '\\<' : '&lt;' });
  if (coversMarkdown) rewriting.uncovering.push({ start, end: start + 1, text: '&lt;' });
  if (ACTIVE_TAGS.test(name) && !isEnd) warn(rewriting, start, `<${name}> is shown as text.`);
}

function checkAttributes(rewriting: Rewriting, { text, attributes, start: tagStart }: Tag): void {
  for (const found of allMatches(ATTRIBUTE, attributes)) {
    const start = tagStart + text.length - attributes.length + found.index;
    const name = found[1]?.toLowerCase() ?? '';
    const span = { start, end: start + found[0].length };
    if (name.startsWith('on')) {
      rewriting.edits.push({ ...span, text: '' });
      warn(rewriting, start, `The attribute ${name} is dropped.`);
    } else if (name === 'href' || name === 'src') {
      const url = (found[2] ?? found[3] ?? found[4] ?? '').replaceAll('&amp;', '&');
      const { href } = follow(rewriting, url, start);
      if (href !== url)
        rewriting.edits.push({ ...span, text: href === undefined ? '' : ` ${name}="${escapeHtml(href)}"` });
    }
  }
}

/** Warns of `<cite>a</cite>` and `<video src="a">`. With no end and no quoted value, as in `<label name=value>`, a tag may be a placeholder. */
function warnOfUnsupported({ report }: Rewriting, { name, attributes, start }: Tag, isOpen: boolean): void {
  if (isOpen && !/=\s*["']/.test(attributes)) return;
  report(start, {
    id: 'unsafe-content',
    message: `<${name}> is not among the tags that a page may use, so it is shown as text.`,
    hint: 'Write it as Markdown, or put it in backticks if it is meant as text.',
  });
}

function warn({ report }: Rewriting, offset: number, message: string): void {
  report(offset, {
    id: 'unsafe-content',
    message,
    hint: 'A page cannot run code. Put it in a code block to show it.',
  });
}
