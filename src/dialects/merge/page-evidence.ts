// Gathers what a command's page tells of its arguments, apart from its syntax line.
import type { Code, Nodes } from 'mdast';
import { toString } from 'mdast-util-to-string';
import { isSketch, looksLikeSession, readSession, showsError } from '../../grammar/calls/session.ts';
import { splitCall } from '../../grammar/calls/words.ts';
import { isKeywordLike } from '../../grammar/matcher/doubts.ts';
import type { Evidence, ExampleCall, Term } from '../../grammar/syntax/evidence.ts';
import { isUnparsable, parseMarkdown } from '../../markdown/parse.ts';
import type { Document } from '../../model/document.ts';

// Each is tried against several readings of the line.
const MOST_EXAMPLES = 200;
/** `EX: text`, `EX seconds - text` or `NX -- text`. */
const EXPLAINING_LINE = /^\[?([A-Za-z][\w-]*)(?: [^\s:：]+){0,2}?\]?\s*(?:[:：]|\s--?\s|[–—])\s*(\S.*)/;
const LABEL = /^\w+( \w+){0,2}[:：]?$/;
const OPTIONS = /^(options|modifiers)[:：]?$/i;
const EXAMPLES = /^(\w+ )?examples?[:：]?$/i;
const REMARK = /\s+(#|\/\/|--) .*/;
/** It points at the reply, unless it is one of the command's keywords. */
const ARROW = /\s+[-=]> .*/;
const NOTATION = /[[<|]|\.\.\./;

export function evidenceOn(page: Document | undefined, name: string): Evidence {
  const evidence: Evidence = { examples: [], terms: [], prose: '' };
  if (!page) return evidence;
  let sectionStart = -1;
  /** The last heading, or paragraph that serves as one. */
  let label = '';
  /** The first block of the last list item. */
  let itemStart: Nodes | undefined;
  const lineOf = (node: Nodes): number => page.line + (node.position?.start.line ?? 1) - 1;
  const addTerms = (text: string, line: number, list: number): void => {
    for (const [index, written] of text.split('\n').entries()) {
      const term = termIn(written);
      if (term)
        evidence.terms.push({ ...term, line: line + index, list, isUnderOptions: OPTIONS.test(label) });
    }
  };

  /** `list` is the offset of the list, table or quote around the node. */
  const visit = (node: Nodes, list: number): void => {
    if (node.type === 'code') {
      evidence.examples.push(...callsIn(node, name, lineOf(node), EXAMPLES.test(label)));
      if (!node.lang) addTerms(node.value, lineOf(node), offsetOf(node));
    } else if (node.type === 'paragraph' || node.type === 'tableRow') {
      const text =
        node.type === 'tableRow' ? rowText(node.children.map((cell) => toString(cell))) : linesOf(node);
      if (LABEL.test(text)) label = text;
      evidence.prose += `${text}\n`;
      // "- `WEIGHT n` sets the weight" needs no colon or dash after the code.
      const [lead] = node.children;
      const opensItem = lead?.type === 'inlineCode' && node === itemStart && !termIn(text);
      addTerms(opensItem ? asExplainingLine(lead.value, text, name) : text, lineOf(node), list);
    } else if (node.type === 'heading') {
      sectionStart = offsetOf(node);
      label = toString(node);
    } else if ('children' in node) {
      if (node.type === 'listItem') [itemStart] = node.children;
      for (const child of node.children) {
        if (node.type === 'root') visit(child, child.type === 'paragraph' ? sectionStart : offsetOf(child));
        else visit(child, node.type === 'list' ? offsetOf(node) : list);
      }
    }
  };
  try {
    visit(parseMarkdown(page.text), sectionStart);
  } catch (error) {
    if (!isUnparsable(error)) throw error;
  }
  return { ...evidence, examples: evidence.examples.slice(0, MOST_EXAMPLES) };
}

/** An item that opens with a whole form, such as `MIX DIFF a b`, tells of the keyword after the name. */
function asExplainingLine(code: string, text: string, name: string): string {
  const [keyword = ''] = code.startsWith(`${name} `) ? code.slice(name.length + 1).split(' ', 1) : [];
  return isKeywordLike(keyword) ? `${keyword}: ${text}` : `${code}: ${text.slice(code.length)}`;
}

function offsetOf(node: Nodes): number {
  return node.position?.start.offset ?? 0;
}

function linesOf(node: Nodes): string {
  if (node.type === 'break') return '\n';
  return 'children' in node ? node.children.map(linesOf).join('') : toString(node, { includeHtml: false });
}

/** The first cell names the word, and the longest explains it. */
function rowText([first = '', ...others]: string[]): string {
  return `${first}: ${others.toSorted((a, b) => b.length - a.length)[0] ?? ''}`;
}

function termIn(line: string): Pick<Term, 'word' | 'text'> | undefined {
  const [, word, text] = EXPLAINING_LINE.exec(line.trim()) ?? [];
  return word === undefined || text === undefined ? undefined : { word, text };
}

/** The calls of the command in a block, less those that are shown to fail or are left unfinished. */
function callsIn({ value, lang }: Code, name: string, firstLine: number, isLabelled: boolean): ExampleCall[] {
  const language = lang?.toLowerCase() ?? '';
  const isTranscript = looksLikeSession(value, language);
  const isSession = isTranscript || language === 'cli';
  const nameLength = name.split(' ').length;
  const lines = value.split('\n');
  // With no prompts, nothing ties an error or an indented line to its call.
  const isPlain = !lines.some(
    (line) => /^\s+\S|\\$|\b(error|invalid|wrong)\b/i.test(line) || showsError(line),
  );
  const isCertain = isSession || (isLabelled && isPlain);
  let row = 0;
  return readSession(value).exchanges.flatMap(({ typed, call: whole, output }) => {
    const start = typed.split('\n', 1)[0] ?? '';
    while (row < lines.length && !lines[row]?.includes(start)) row++;
    const line = firstLine + ++row;
    const uncut = isSession ? whole : whole.replace(REMARK, '');
    const call = isSession ? whole : uncut.replace(ARROW, '');
    const { words, fault } = splitCall(call);
    const texts = words.map(({ text }) => text);
    const isOwn = texts.slice(0, nameLength).join(' ').toUpperCase() === name;
    const isUnfinished = isSketch(call) || (!isSession && NOTATION.test(call));
    if (!isOwn || fault || isUnfinished || showsError(output.join('\n'))) return [];
    // A long call may go on in the next line, with nothing to set it apart from a reply.
    const mayGoOn = /^\s*[A-Z@$]\S* /.test(output[0] ?? '') && !/^\s*OK /.test(output[0] ?? '');
    const hasReply = output.some((text) => text.trim() !== '');
    const withArrow = uncut === call ? undefined : uncut;
    return [
      { call, withArrow, words: texts.slice(nameLength), line, isCertain: isCertain && !mayGoOn, hasReply },
    ];
  });
}
