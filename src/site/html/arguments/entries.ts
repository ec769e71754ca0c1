// Finds the places of a page that are shaped like "this word: what it does". None is yet tied to an argument.
import type { Element, ElementContent } from 'hast';
import { looksLikeSession } from '../../../grammar/calls/session.ts';
import { type Run, sliceRuns, textOfRuns } from '../../../text/runs.ts';
import type { Section } from '../sections.ts';
import { elementsIn, headingRank, isElement, isInline, textIn } from '../tree.ts';
import { wrapExplainingLines } from './lines.ts';
import { quotedText, runsIn } from './quote.ts';

const MARKS = /^(code|strong|b|em|i|kbd|var)$/;
/** What may stand between the marked words of one head. */
const JOINER = /^[\s|,/[\]<>.…]*((or|and)\s+)?$/;
const ASIDE = /(?:\s*\([^()]*\))*/.source;
const SEPARATOR = new RegExp(String.raw`^${ASIDE}\s*(?:[:：]|--?(?=\s|$)|[–—]|=>|\.(?=\s))\s*`);
const UNMARKED_HEAD = /^([^–—()]{1,60}?)(?=\s*\(|:\s|：|\s--?\s|\s*[–—]|(?<=^[A-Z]{2,} .*)\.\s)/;
/** As in "The COUNT option". */
const FILLER =
  /^the\s+|(\s+(options?|arguments?|parameters?|modifiers?|flags?|clause|stage|subcommand|keyword))?:?$/gi;

export interface Entry {
  /** The `details`, list item, table row, term, paragraph, line or heading. */
  element: Element;
  /** Its first line, which takes the anchors and the small type. */
  line: Element;
  head: string;
  /** What it says, after its head. */
  quote: Run[];
  /** The cell that says it, in a table. */
  cell?: Element;
  /** The head is set as code, bold or italic. */
  isMarked: boolean;
  /** The head is set apart from the text, and is not just the first word of a sentence. */
  isApart: boolean;
  section: Section;
  /** The top-level block that holds it. */
  block: Element;
  /** The list or table that holds it. */
  list?: Element;
  /** The entry that holds it. */
  outer?: Entry;
}

type Parts = Pick<Entry, 'line' | 'head' | 'quote' | 'cell' | 'isMarked' | 'isApart'>;

export function entriesIn(sections: Section[]): Entry[] {
  const entries: Entry[] = [];
  let meaningColumn = -1;
  for (const section of sections.filter(({ kind }) => kind === 'arguments' || kind === 'other')) {
    const { heading, blocks } = section;
    const titled = heading && !section.opensKind && headingRank(heading) > 0 ? heading : undefined;
    const parts = titled && underHeading(titled, blocks);
    const own = titled && parts && { ...parts, element: titled, section, block: titled };
    if (own) entries.push(own);

    const visit = (element: Element, parent: Element | undefined, block: Element, outer?: Entry): void => {
      const list = element.tagName === 'pre' ? plainCodeIn(element) : element;
      const lines = list ? explainingLines(list, parent) : [];
      for (const line of lines) {
        const told = inOneLine(line, []);
        if (told?.isApart) entries.push({ ...told, element: line, section, block, list, outer });
      }
      if (lines.length > 0) return;
      if (element.tagName === 'thead') meaningColumn = meaningColumnOf(element);
      if (element.tagName === 'table') meaningColumn = -1;
      const found = partsOf(element, parent, meaningColumn);
      const entry = found && { ...found, element, section, block, list: parent, outer };
      if (entry && entry.quote.length > 0) entries.push(entry);
      // One `details` inside another is mostly a closing tag that its author forgot.
      for (const child of element.children.filter((node) => isElement(node)))
        if (!isInline(child))
          visit(child, element, block, child.tagName === 'details' ? outer : (entry ?? outer));
    };
    for (const block of blocks) visit(block, undefined, block, own);
  }
  return entries;
}

/** The `word: text` lines of a paragraph, a quote or an indented block. A marked paragraph of one is an entry itself. */
function explainingLines(element: Element, parent: Element | undefined): Element[] {
  if (element.tagName === 'code') return wrapExplainingLines(element, 1);
  if (element.tagName !== 'p' || (parent && parent.tagName !== 'blockquote')) return [];
  return wrapExplainingLines(element, partsOf(element, parent) ? 2 : 1);
}

/** The code of a block that has no language and is no transcript. */
function plainCodeIn(pre: Element): Element | undefined {
  const [code] = pre.children;
  return isElement(code, 'code') && !code.properties.className && !looksLikeSession(textIn(code))
    ? code
    : undefined;
}

function partsOf(element: Element, parent: Element | undefined, meaningColumn = -1): Parts | undefined {
  const blocks = element.children.filter((node) => isElement(node));
  const [first, ...rest] = blocks;
  switch (element.tagName) {
    case 'details': {
      const summary = blocks.find(({ tagName }) => tagName === 'summary');
      const body = element.children.filter((node) => node !== summary && !isElement(node, 'details'));
      return summary && apart(summary, body);
    }
    case 'tr': {
      // Other columns hold a default or a type.
      const cell = blocks[meaningColumn] ?? rest.toSorted((a, b) => textIn(b).length - textIn(a).length)[0];
      return first && cell && parent?.tagName !== 'thead' ? { ...apart(first, [cell]), cell } : undefined;
    }
    case 'dt': {
      const siblings = parent?.children ?? [];
      const at = siblings.indexOf(element);
      return apart(
        element,
        siblings
          .slice(at + 1, at + 3)
          .filter((node) => isElement(node))
          .slice(0, 1),
      );
    }
    case 'li':
      return first?.tagName === 'p' ? inOneLine(first, rest) : inOneLine(element, []);
    case 'p': {
      const parts = parent || !element.children.some(isMarkedWord) ? undefined : inOneLine(element, []);
      return parts?.isApart && parts.isMarked ? parts : undefined;
    }
    default:
      return undefined;
  }
}

/** The column that a table's head calls Description or the like, or -1. */
function meaningColumnOf(head: Element): number {
  const titles = elementsIn([head]).filter(({ tagName }) => tagName === 'th');
  return titles.findIndex(
    (title, index) => index > 0 && /^(desc|meaning|effect)/i.test(textIn(title).trim()),
  );
}

/** A heading may say it all, as "FORCE option: skip the checks" does. The text below it then starts from afar. */
function underHeading(heading: Element, blocks: Element[]): Parts {
  // A sentence may run on into a list: "It is set only if 1. ...".
  const runsOn = /^[ou]l$/.test(blocks[1]?.tagName ?? '') && !/[.。]$/.test(quotedText(blocks.slice(0, 1)));
  const parts = apart(heading, blocks.slice(0, runsOn ? 2 : 1));
  const title = runsIn([heading]);
  const beforeGloss = /^[^:]+: (?=\S+ \S+ \S)/.exec(textOfRuns(title))?.[0];
  return beforeGloss ? { ...parts, quote: sliceRuns(title, beforeGloss.length) } : parts;
}

function apart(line: Element, body: ElementContent[]): Parts {
  const head = quotedText([line])
    .replace(/\s+\([^()]*\s[^()|]*\)|\s\((optional|required)\)/gi, '')
    .replace(/:\s.*/, '')
    .replace(FILLER, '');
  const isMarked = line.children.some((node) => isElement(node) && MARKS.test(node.tagName));
  return { line, head, quote: runsIn(body), isMarked, isApart: true };
}

/** A head and its text in one run of words. */
function inOneLine(line: Element, below: ElementContent[]): Parts | undefined {
  const nodes = line.children.filter((node) => !isElement(node, 'a') || textIn(node) !== '');
  const hasArticle = nodes[0]?.type === 'text' && /^\s*The\s$/.test(nodes[0].value);
  const start = hasArticle ? 1 : 0;
  let end = start;
  for (const [index, node] of nodes.entries()) {
    if (index < start) continue;
    if (isMarkedWord(node)) end = index + 1;
    else if (node.type !== 'text' || !JOINER.test(node.value)) break;
  }
  const runs = runsIn([...nodes, ...below]);
  const all = textOfRuns(runs);
  const marked = quotedText(nodes.slice(start, end));
  if (hasArticle)
    return marked ? { line, head: marked, quote: runs, isMarked: true, isApart: false } : undefined;

  // The head may go on past its marks, as in "`EX` seconds: ...", or hold its colon within them.
  const unmarked = UNMARKED_HEAD.exec(all)?.[1] ?? '';
  const goesOn =
    unmarked.startsWith(marked) && unmarked.slice(marked.length).trim().split(' ').length <= (marked ? 1 : 6);
  const shortHead = marked.replace(/:$/, '');
  const head = goesOn && !SEPARATOR.test(all.slice(shortHead.length)) && unmarked ? unmarked : shortHead;
  if (head === '') return undefined;
  const after = all.slice(head.length).replace(/^[\]>.…]+(?=\S*[: ])(?<!^\.)/, '');
  const separator = SEPARATOR.exec(after)?.[0];
  const text = separator === undefined ? after.replace(/^[,\s]+/, '') : after.slice(separator.length);
  const quote = sliceRuns(runs, all.length - text.length);
  return { line, head, quote, isMarked: marked !== '', isApart: separator !== undefined };
}

/** A keyword that is also a command's name may have become a link. */
function isMarkedWord(node: ElementContent): boolean {
  if (!isElement(node)) return false;
  return MARKS.test(node.tagName) || (node.tagName === 'a' && node.children.every(isMarkedWord));
}
