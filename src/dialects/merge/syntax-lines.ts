import type { Place } from '../../model/diagnostic.ts';
import type { Document } from '../../model/document.ts';
import { type Data, textOf } from '../../text/data.ts';
import type { Entry } from '../layer.ts';
import { oneLine } from '../../text/escape.ts';

const KEYS = ['syntax_fmt', 'syntax', 'arguments'];

/** A command's syntax as someone wrote it. */
export interface SyntaxLine {
  /** It starts with the command's name. */
  text: string;
  /** What a message calls it. */
  label: string;
  /** Where a line and column of `text` lie. */
  placeOf: (line: number, column: number) => Place;
}

/** Every line that the sources give, the one to go by first: an overlay's, the page's, then the metadata's. */
export function syntaxLinesOf(name: string, entries: Entry[], page: Document | undefined): SyntaxLine[] {
  const latest = (key: string): number => entries.findLastIndex(({ metadata }) => key in metadata);
  // A correction is the maintainer's last word.
  if (entries[latest('arguments')]?.isCorrection) return [];
  const pageAt = entries.findLastIndex(({ origin }) => origin.file === page?.file);
  // An overlay's arguments replace all that lies beneath them, lines included.
  const lowest = Math.max(0, latest('arguments'));
  const lines = entries.flatMap(({ metadata, origin, placeOf }, index) => {
    if (index < lowest) return [];
    const keys = KEYS.filter((key) => latest(key) === index && typeof metadata[key] === 'string');
    const own = keys.flatMap((key) => lineIn(name, metadata, key, placeOf?.([key]) ?? origin));
    if (!page || index !== Math.max(0, pageAt)) return [own];
    const unsaid = KEYS.filter((key) => latest(key) === -1);
    const inFrontMatter = unsaid.flatMap((key) =>
      lineIn(name, page.frontMatter, key, { file: page.file, line: 1 }),
    );
    const byKey = (a: SyntaxLine, b: SyntaxLine): number => KEYS.indexOf(a.label) - KEYS.indexOf(b.label);
    return [[...writtenOn(page), ...[...own, ...inFrontMatter].sort(byKey)]];
  });
  const ranked = lines.reverse().flat();
  const words = ranked.map(({ text }) => oneLine(text));
  return ranked.filter((_, index) => words.indexOf(words[index] ?? '') === index);
}

function writtenOn({ syntax, file, frontMatter }: Document): SyntaxLine[] {
  if (!syntax || syntax.text.trim() === '') return [];
  const key = KEYS.find((each) => textOf(frontMatter[each])?.trim() === syntax.text.trim());
  const placeOf = (line: number, column: number): Place => ({
    file,
    line: syntax.line + line - 1,
    column: syntax.column + column - 1,
  });
  return [{ text: syntax.text, label: key ?? 'the syntax line', placeOf }];
}

/** Where a value starts inside its line is not known, so the column counts within the value. */
function lineIn(name: string, data: Data, key: string, place: Place): SyntaxLine[] {
  const value = data[key];
  if (typeof value !== 'string' || (key !== 'arguments' && value.trim() === '')) return [];
  const lead = key === 'arguments' && !value.startsWith(`${name} `) ? `${name} ` : '';
  const placeOf = (line: number, column: number): Place => ({
    ...place,
    line: place.line ?? 1,
    column: Math.max(1, line === 1 ? column - lead.length : column),
  });
  return [{ text: (lead + value).trimEnd(), label: key, placeOf }];
}
