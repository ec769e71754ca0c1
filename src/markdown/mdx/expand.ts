import type { Problem } from '../../model/diagnostic.ts';
import { LIMITS } from '../../model/limits.ts';
import { lineFinder, matchAt } from '../../text/data.ts';
import { ALLOWED_TAGS } from '../allowed-html.ts';
import {
  append,
  type Expanded,
  type Frame,
  insert,
  joined,
  type Line,
  trimmed,
  unindented,
} from '../lines.ts';
import { TooDeepError } from '../parse.ts';
import { COMPONENTS, unknownComponent } from './components.ts';
import { container, indentedTab } from './containers.ts';
import type { Element } from './elements.ts';
import { htmlElement } from './html-tags.ts';
import { withBlocksAtMargin } from './indents.ts';
import { scanMdx } from './scan.ts';
import { evaluator, textOfValue, type Use } from './use.ts';

interface Page {
  path: string;
  readImport: (specifier: string) => string | undefined;
  report: (line: number, problem: Omit<Problem, 'file'>) => void;
}

// A page with none of these is not scanned. Each is tried only if a far quicker search finds its clue.
const SIGNS: [clue: string, sign: RegExp][] = [
  ['port ', /^(?:import [^\n]{0,500}['"{,]|export )/m],
  ['<', /<(?:\/[A-Z]|[A-Z][\w.]*(?:\s+[\w-]+=|[^<>]*\/>))/],
  ['Name=', /className=/],
  ['{', /\{\s?\/\*|=\{/],
  [':::', /:::/],
  ['!!!', /^[ \t]*!!!/m],
  ['???', /^[ \t]*\?\?\?/m],
  ['===', /^[ \t]*===[+!]* +"/m],
  ['x-code-block', /mdx-code-block/],
];

/** Turns MDX and admonitions into plain Markdown. No code of the page is run. */
export function expandMdx(text: string, { path, readImport, report }: Page): Expanded & { isMdx: boolean } {
  const isMdxFile = /\.mdx$/i.test(path);
  if (!isMdxFile && !SIGNS.some(([clue, sign]) => text.includes(clue) && sign.test(text)))
    return { text, isMdx: false };
  const scanned = scanMdx(text, path);
  const { isMdx, imports } = scanned;
  // `<BR/>` and `<Table>` are HTML, unless the page says otherwise.
  const elements = scanned.elements.filter(({ kind, name }) => {
    const isHtmlInCapitals =
      kind === 'tag' && !ALLOWED_TAGS.has(name) && ALLOWED_TAGS.has(name.toLowerCase());
    return !isHtmlInCapitals || imports.has(name) || COMPONENTS.has(name);
  });
  if (elements.length === 0 && !isMdxFile) return { text, isMdx };
  const evaluate = evaluator(scanned, readImport);
  const lineOf = lineFinder(text);
  let next = 0;

  /** The lines of a stretch of the text, with each element in it replaced. */
  function expand(from: number, to: number, parents: Element[]): Line[] {
    if (parents.length > LIMITS.markdownLevels) throw new TooDeepError();
    const frame: Frame = { lines: [{ text: '', origin: lineOf(from) - 1 }] };
    const counts = new Map<string, number>();
    let done = from;
    for (let element = elements[next]; element && element.start < to; element = elements[next]) {
      next++;
      append(frame, text.slice(done, element.start), lineOf(done) - 1);
      const line = lineOf(element.start) - 1;
      const position = counts.get(element.name) ?? 0;
      counts.set(element.name, position + 1);
      const result = replace(useOf(element, parents, position, line));
      done = (element.close ?? element).end;
      if (typeof result === 'string') append(frame, result, line);
      else insertInItem(frame, result, line);
      // What starts the next line may become text, which must not run on from the block.
      if (frame.afterBlock && matchAt(/[ \t]*\n[ \t]*[<{]/y, text, done)) append(frame, '\n', line);
    }
    append(frame, text.slice(done, to), lineOf(done) - 1);
    return frame.lines;
  }

  function useOf(element: Element, parents: Element[], position: number, line: number): Use {
    const { end, close, attributes } = element;
    const body = close ? bodyOf(expand(end, close.start, [...parents, element])) : [];
    return {
      element,
      parent: parents.at(-1),
      position,
      source: close ? text.slice(end, close.start) : '',
      body: element.kind === 'tag' ? withBlocksAtMargin(body) : body,
      text: (name) => textOfValue(attributes?.get(name), evaluate),
      evaluate,
      made: (own) => ({ text: own, origin: line }),
      lost() {
        report(line, lostContent(element));
        return '';
      },
    };
  }

  function replace(use: Use): string | Line[] {
    const { kind, name, start, end } = use.element;
    if (kind === 'dropped') return '';
    if (kind === 'expression')
      return name.replace(/[\\`*_[\]<|&]/g, (mark) =>
        name.startsWith('{#') ? mark : `&#${mark.charCodeAt(0)};`,
      );
    if (kind === 'callout') return container(use);
    if (kind === 'tab') return indentedTab(use);
    if (ALLOWED_TAGS.has(name)) return htmlElement(use, text.slice(start, end));
    return (COMPONENTS.get(name) ?? unknownComponent)(use);
  }

  const expanded = expand(0, text.length, []);
  const lines = isMdxFile ? withBlocksAtMargin(expanded) : expanded;
  // Statements at the top leave blank lines.
  const first = isMdx ? lines.findIndex((line) => line.text.trim() !== '') : 0;
  return { ...joined(lines.slice(Math.max(0, first))), isMdx };
}

/** A block that opens a list item starts on the marker's line: after a blank one it would leave the list. */
function insertInItem(frame: Frame, block: Line[], line: number): void {
  const index = frame.lines.length - 1;
  const marker = frame.lines[index]?.text ?? '';
  insert(frame, block, line);
  if (block[0] && /^\s*(?:[-*+]|\d+[.)]) +$/.test(marker))
    frame.lines.splice(index, 3, { text: marker + block[0].text, origin: line });
}

/** Text may start on the opening tag's line, and the lines under it be indented. */
function bodyOf([first, ...rest]: Line[]): Line[] {
  const opening = first ? [{ ...first, text: first.text.trimStart() }] : [];
  return trimmed([...opening, ...unindented(rest)]);
}

function lostContent({ name }: Element): Omit<Problem, 'file'> {
  return {
    id: 'unknown-shortcode',
    message: `The content of <${name}> comes from code, which is never run, so it is left out.`,
    hint: 'Write it as Markdown, in the page or in a .md or .mdx file that the page imports.',
  };
}
