import { matchAt } from '../../text/data.ts';
import { ALLOWED_TAGS } from '../allowed-html.ts';
import { readDirective, readMkDocs } from './admonitions.ts';
import { fenceEnd, indentedCodeFinder, indentedEnd } from './code.ts';
import { createPairing, type Element } from './elements.ts';
import { literalOf, scriptReader } from './script.ts';
import { type Bindings, readStatement } from './statements.ts';

export interface Scanned extends Bindings {
  /** In the order in which they open. */
  elements: Element[];
  /** By its name or its statements. Otherwise HTML and braces are left as Markdown has them. */
  isMdx: boolean;
}

const LINE_START = /^(?:[ \t>]|[-*+] |\d{1,9}[.)] ){0,100}?/.source;
const MARKS = [
  `(?<prefix>${LINE_START})(?<fence>\`{3,}(?=[^\`\\n]*$)|~{3,})(?<info>.*)`,
  /(?<=^[ \t]{0,100}|^ {0,100}(?:[-*+]|\d{1,9}[.)]) )(?<colons>:{3,})(?<directive>.*)/.source,
  /(?<= )(?<lastColons>:::)$/.source,
  /^(?<indent>[ \t]{0,100})(?<admonition>(?:!!!|\?\?\?|===(?=[+!]* +")).*)/.source,
  /^(?<hashes>#{1,6}) /.source,
  /^(?<statement>import|export)\s/.source,
  /<(?<slash>\/?)(?<name>[A-Za-z][\w.]*)(?=[\s/>])|<(?<fragment>\/?)>/.source,
  /(?<brace>\{)/.source,
  // What the rest match is passed over: escapes, comments and code.
  /\\.|<!--(?:(?!<!--)[^])*?-->/.source,
  /(?<ticks>`+)(?!`)(?:(?:.|\n(?![ \t]*(?:\n|```|:::))){1,2000}?(?<!`)\k<ticks>(?!`))?/.source,
].join('|');

/** Finds statements, JSX and admonitions outside code. MDX's own parser would refuse any page with a `<count>`. */
export function scanMdx(text: string, path: string): Scanned {
  const scanned: Scanned = {
    elements: [],
    imports: new Map(),
    constants: new Map(),
    isMdx: /\.mdx$/i.test(path),
  };
  const reader = scriptReader(text);
  const pairing = createPairing();
  const indentedCodeEnd = indentedCodeFinder(text);
  const closedNames = new Set([...text.matchAll(/<\/([\w.]+)\s*>/g)].map(([, name]) => name));
  const hasFragments = text.includes('</>');
  const unclosed = new Set<Element>();
  /** Each tab of MkDocs, by the offset at which the next of its group would start. */
  const tabsBefore = new Map<number, Element>();
  let [rank, admonitionEnd, unwrappedEnd] = [1, 0, 0];

  function add(element: Element): number {
    scanned.elements.push(element);
    return element.end;
  }
  const drop = (start: number, end: number): number => add({ kind: 'dropped', name: '', start, end });

  function tag(name: string, start: number, afterName: number): number | undefined {
    const isHtml = ALLOWED_TAGS.has(name);
    if (!isHtml && !/^[A-Z]/.test(name)) return undefined;
    const found = reader.tag(afterName);
    if (!found) return undefined;
    const element: Element = { kind: 'tag', name, start, end: found.end, attributes: found.attributes, rank };
    const wraps = !found.selfClosing && closedNames.has(name);
    if (wraps && (!isHtml || (scanned.isMdx && /^(div|details)$/.test(name)))) pairing.open(element, name);
    if (!isHtml && !found.selfClosing) unclosed.add(element);
    add(element);
    const showsCode = wraps && /^(pre|code)$/.test(name) && !scanned.isMdx;
    return showsCode
      ? found.end + (matchAt(/(?:(?!<\/?(?:pre|code)\b)[^])*/y, text, found.end)?.[0].length ?? 0)
      : found.end;
  }

  function expression(start: number): number | undefined {
    const isComment = matchAt(/\{\s?\/\*/y, text, start) !== null;
    const end = isComment || scanned.isMdx || pairing.inTag() ? reader.bracesEnd(start) : undefined;
    if (end === undefined) return undefined;
    const code = text.slice(start + 1, end - 1).trim();
    if (isComment && code.endsWith('*/')) {
      // Docusaurus writes a heading's anchor as a comment.
      const id = /^\/\* ?(#[\w-]+) ?\*\/$/.exec(code)?.[1];
      return id ? add({ kind: 'expression', name: `{${id}}`, start, end }) : drop(start, end);
    }
    const value = literalOf(code) ?? scanned.constants.get(code);
    return value === undefined ? undefined : add({ kind: 'expression', name: value, start, end });
  }

  function directive(colons: string, rest: string, start: number, end: number): number | undefined {
    if (rest.trim() === '') return pairing.close(colons, { start, end }) ? end : undefined;
    const isOneLine = rest.trimEnd().endsWith(' :::');
    const opening = isOneLine ? (/^ ?[\w-]+(?:\[[^\]]*\])?/.exec(rest)?.[0] ?? '') : rest;
    const found = readDirective(opening);
    if (!found) return undefined;
    const element: Element = {
      kind: 'callout',
      ...found,
      rank,
      start,
      end: start + colons.length + opening.length,
    };
    pairing.open(element, colons);
    return add(element);
  }

  function indentedBlock(line: string, indent: string, start: number, end: number): number {
    const found = readMkDocs(line);
    if (!found) return start + 1;
    const bodyEnd = indentedEnd(text, end, indent);
    admonitionEnd = Math.max(admonitionEnd, bodyEnd);
    const element: Element = { ...found, rank, start, end, close: { start: bodyEnd, end: bodyEnd } };
    if (element.kind !== 'tab') return add(element);

    // `===!` starts a new group.
    const previous = line.startsWith('===!') ? undefined : tabsBefore.get(start);
    if (previous) [element.firstTab, previous.isLastTab] = [previous.firstTab ?? previous, false];
    element.isLastTab = true;
    const gap = matchAt(/\s*/y, text, bodyEnd)?.[0] ?? '';
    if (gap.endsWith(`\n${indent}`)) tabsBefore.set(bodyEnd + gap.length, element);
    return add(element);
  }

  /** Takes one mark, and gives the offset to go on from if that is not the mark's end. */
  function take(mark: Record<string, string | undefined>, start: number, end: number): number | undefined {
    const { prefix = '', fence, info = '', colons, indent = '', admonition, hashes, name } = mark;
    if (fence && end === unwrappedEnd) return drop(start, end);
    if (fence && info.trim() === 'mdx-code-block') {
      [unwrappedEnd, scanned.isMdx] = [fenceEnd(text, end, fence, prefix), true];
      return drop(start, end);
    }
    if (fence) return fenceEnd(text, end, fence, prefix);
    if (colons ?? mark.lastColons) return directive(colons ?? ':::', mark.directive ?? '', start, end);
    if (admonition !== undefined) return indentedBlock(admonition, indent, start + indent.length, end);
    if (hashes) {
      rank = hashes.length;
      pairing.heading(start);
    } else if (mark.statement) {
      const statementEnd = readStatement(text, start, reader, scanned);
      scanned.isMdx ||= statementEnd !== undefined;
      return statementEnd && drop(start, statementEnd);
    } else if (name && mark.slash) {
      const rest = matchAt(/\s*>/y, text, end)?.[0];
      if (rest) pairing.close(name, { start, end: end + rest.length });
    } else if (name) return tag(name, start, end);
    else if (mark.fragment === '' && scanned.isMdx && hasFragments) {
      const element: Element = { kind: 'tag', name: 'Fragment', start, end };
      pairing.open(element, '<>');
      unclosed.add(element);
      add(element);
    } else if (mark.fragment) pairing.close('<>', { start, end });
    return mark.brace ? expression(start) : undefined;
  }

  const marks = new RegExp(MARKS, 'gm');
  for (let found = marks.exec(text); found; found = marks.exec(text)) {
    const { index: start, groups = {} } = found;
    const end = marks.lastIndex;
    if (groups.ticks ?? found[0].startsWith('\\')) continue;
    // Inside a component or under `!!!`, an indent is only for the eye.
    const mayBeCode = !pairing.inTag() && start >= admonitionEnd && !(groups.name && /\.mdx$/i.test(path));
    marks.lastIndex = (mayBeCode ? indentedCodeEnd(end - 1) : undefined) ?? take(groups, start, end) ?? end;
  }
  pairing.finish(text.trimEnd().length);
  // A tag that nothing closes is a placeholder, like `<Key>`.
  return {
    ...scanned,
    elements: scanned.elements.filter((element) => element.close ?? !unclosed.has(element)),
  };
}
