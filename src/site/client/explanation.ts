import { onOneLine, openingSentences, type Run, textOfRuns } from '../../text/runs.ts';
import { create } from './dom.ts';

/** Controls, examples, tables and footnote marks make no sense in a line of text. */
const NOT_QUOTED = 'details, table, .tools, .code, a.traits, .on-mark, sup:has(a)';
const DASH: Run = { text: ' — ', isCode: false };

/**
 * The opening sentences of what the page says at an argument's anchor. They are read from the page, so no
 * text is sent twice. A paragraph that only names the argument gives nothing.
 */
export function quoteAt(anchor: string): Run[] {
  const explaining = document.getElementById(anchor)?.closest('[data-explains], [data-named]');
  if (!explaining || explaining.matches('[data-named]')) return [];
  const [head = [], ...rest] = partsOf(explaining).map((part) => onOneLine(part.flatMap(runsOf)));
  const text = onOneLine(rest.flatMap((part) => [...part, prose(' ')]));
  return text.length > 0 ? [...head, DASH, ...openingSentences(text)] : openingSentences(head);
}

export function explanationAt(anchor: string): string | undefined {
  return textOfRuns(quoteAt(anchor)) || undefined;
}

export function styled(runs: Run[]): (Node | string)[] {
  return runs.map(({ text, isCode }) => (isCode ? create('code', {}, text) : text));
}

/** An entry's head and then its text, or both in one where they share a line. */
function partsOf(entry: Element): Node[][] {
  const children = [...entry.childNodes];
  if (entry.matches('tr'))
    return [...entry.querySelectorAll(':scope > :is(:first-child, [data-meaning])')].map((cell) => [cell]);
  if (entry.matches('details, .arguments > li')) {
    const isHead = (node: Node): boolean =>
      entry.matches('details') ? node.nodeName === 'SUMMARY' : node.nodeName !== 'DIV';
    return [children.filter(isHead), children.filter((node) => !isHead(node))];
  }
  if (!/^(H\d|DT)$/.test(entry.tagName)) return [children];
  // A heading or a term has its text beside it, perhaps after a line of small type.
  const next = entry.nextElementSibling;
  const traits = next?.querySelector('.traits, .lacking') ? [next] : [];
  const text = traits.length > 0 ? next?.nextElementSibling : next;
  // A sentence may run on into a list.
  const list = text?.nextElementSibling;
  const runsOn = list?.matches('ol, ul:not(.arguments)') && !/[.。]\s*$/.test(text?.textContent ?? '');
  return [[...children, ...traits], [text ?? [], runsOn && list ? list : []].flat()];
}

function runsOf(node: Node): Run[] {
  if (!(node instanceof Element)) return [prose(node.textContent ?? '')];
  if (node.matches(NOT_QUOTED)) return [];
  if (node.matches('code')) return [{ text: node.textContent, isCode: true }];
  if (node.matches('small')) return [prose(` (${node.textContent.trim()})`)];
  const inner = [...node.childNodes].flatMap(runsOf);
  if (node.matches('sup')) return [prose('^'), ...inner];
  return node.matches('p, li, div, br') ? [prose(' '), ...inner, prose(' ')] : inner;
}

function prose(text: string): Run {
  return { text, isCode: false };
}
