import { htmlText } from '../../../markdown/plain-text.ts';
import { ALLOWED_TAGS } from '../../../markdown/allowed-html.ts';
import { once } from '../../../text/data.ts';
import { oneLine } from '../../../text/escape.ts';
import { isSpelledAsName, spellingOf, WELL_KNOWN } from '../spelling.ts';
import words from '../words.json' with { type: 'json' };

const LINK = /\[([^[\]]*(?:\[[^[\]]*\][^[\]]*)*)\]\([^()]*\)/g;
const TAG = /<\/?([a-z]+)(?:\s[^<>]*)?\/?>/gi;
const ENTITY = /&#?\w+;/g;
const STRESS = /(?<![\w*])([_*])(\w[\w-]*?)\1(?![\w*])/g;
const MARKUP = /[[`<&*~_\\]/;
const BETWEEN_NAMES = /\s*(?:[,，、;]|(?<![a-z])\/(?![a-z])|<br ?\/?>|\s\|\s|\sand\s)\s*/i;
/** Two code spans or links side by side. */
const BETWEEN_SPANS = /(?<=[`)])\s+(?=[`[])/;
const NAME = /^[A-Za-z_][\w.-]*\w( [A-Za-z][\w-]*)?$/;

const isWellKnownWord = once((word: string) => WELL_KNOWN.find(word) !== undefined);

/** A cell's words with no Markdown or HTML: `JAR.PUT <key>` of ``[`JAR.PUT <key>`](#put)``. */
export function plain(cell: string): string {
  if (!MARKUP.test(cell)) return oneLine(cell);
  const parts = cell.replace(LINK, '$1').split('`');
  const unmarked = parts.map((part, index) => (index % 2 === 1 ? part : withoutMarkup(part)));
  return oneLine(unmarked.join('').replace(/\\(?=[|<>[\]_*])/g, ''));
}

function withoutMarkup(text: string): string {
  // A tag that is never closed, such as `<b>` alone, is a placeholder.
  const isHtml = (name: string): boolean =>
    /^br$/i.test(name) || (ALLOWED_TAGS.has(name) && text.includes(`</${name}>`));
  return text
    .replace(TAG, (tag, name: string) => (isHtml(name) ? ' ' : tag))
    .replace(ENTITY, htmlText)
    .replace(/\*\*|~~/g, '')
    .replace(STRESS, '$2');
}

/** The names of a text that has nothing else, such as "GET, SET and DEL". Empty for any other text. */
export function namesInRun(text: string, fewest = 2): string[] {
  const linked = text.includes('](') ? text.replace(LINK, '[$1]()') : text;
  // Most texts are prose, which their first part shows.
  const firstEnd = linked.search(BETWEEN_NAMES);
  const opening = namesInPart(firstEnd === -1 ? linked : linked.slice(0, firstEnd));
  if (!opening) return [];
  const others = linked.split(BETWEEN_NAMES).slice(1).map(namesInPart);
  if (!others.every((names) => names !== undefined)) return [];
  const names = [opening, ...others].flat();
  return names.length >= fewest ? names : [];
}

function namesInPart(part: string): string[] | undefined {
  const names: string[] = [];
  for (const span of part.split(BETWEEN_SPANS)) {
    for (const name of splitAtSpaces(plain(span).replace(/^and |[.。]$/g, ''))) {
      if (NAME.test(name)) names.push(name);
      else if (name !== '') return undefined;
    }
  }
  return names;
}

/** "GET SET DEL" is three names, and "CONFIG GET" and "SET key value" are one each. */
function splitAtSpaces(text: string): string[] {
  const all = text.split(' ');
  if (all.length <= 2 || !all.every((word) => word === '' || NAME.test(word))) return [text];
  const wellKnown = all.filter(isWellKnownWord);
  const isRun =
    wellKnown.length > 1 &&
    2 * wellKnown.length > all.length &&
    WELL_KNOWN.find(all.slice(0, 2).join(' ')) === undefined;
  return isRun ? all : [text];
}

/** What a tick, a cross or a word such as "unsupported" says. */
export function markIn(cell: string): 'yes' | 'no' | undefined {
  const text = plain(cell).toLowerCase().replaceAll('\ufe0f', '');
  const [symbol = ''] = /^[^\p{L}\p{N}\s:+-]/u.exec(text) ?? [];
  const says = (marks: string[]): boolean => marks.includes(text) || marks.includes(symbol);
  if (says(words.no) || /^(no|not supported|unsupported)[,.(] ?/.test(text)) return 'no';
  return says(words.yes) ? 'yes' : undefined;
}

export function looksLikeName(cell: string): boolean {
  const text = plain(cell);
  const [first = ''] = text.split(/[\s,]/, 1);
  const isName = isSpelledAsName({ spelling: spellingOf(first) }) || WELL_KNOWN.find(first) !== undefined;
  return isName && markIn(text) === undefined;
}
