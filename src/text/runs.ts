// A line of prose that keeps only its code styling, and where its sentences end.
import { allMatches } from './data.ts';
import { withSingleSpaces } from './escape.ts';

/** A stretch of text that is all code, or all prose. */
export interface Run {
  text: string;
  isCode: boolean;
}

/** A full stop and the space after it, unless a small letter follows. Chinese needs no space. */
const SENTENCE_END = /[.!?]["')]?(?=\s+[^\sa-z]|\s*$)|[。！？]/g;
const ABBREVIATION = /(\b(e\.g|i\.e|etc|vs)|\.)$/;
const LONGEST_ABBREVIATION = 4;

export function textOfRuns(runs: Run[]): string {
  return runs.map(({ text }) => text).join('');
}

/** The runs on one line: single spaces, and none at either end. */
export function onOneLine(runs: Run[]): Run[] {
  const line: Run[] = [];
  for (const { text, isCode } of runs) {
    const spaced = withSingleSpaces(text);
    const isAfterSpace = line.at(-1)?.text.endsWith(' ') ?? true;
    const kept = isAfterSpace ? spaced.trimStart() : spaced;
    if (kept !== '') line.push({ text: kept, isCode });
  }
  return sliceRuns(line, 0, textOfRuns(line).trimEnd().length);
}

/** As `slice` does to their text. */
export function sliceRuns(runs: Run[], from: number, to = Infinity): Run[] {
  const sliced: Run[] = [];
  let start = 0;
  for (const { text, isCode } of runs) {
    const part = text.slice(Math.max(0, from - start), Math.max(0, to - start));
    if (part !== '') sliced.push({ text: part, isCode });
    start += text.length;
  }
  return sliced;
}

/** The offset at which each sentence ends. Nothing ends inside code, and code may open a sentence. */
export function sentenceEnds(runs: Run[]): number[] {
  const prose = runs.map(({ text, isCode }) => (isCode ? 'X'.repeat(text.length) : text)).join('');
  const ends = allMatches(SENTENCE_END, prose)
    .filter(({ index }) => !ABBREVIATION.test(prose.slice(Math.max(0, index - LONGEST_ABBREVIATION), index)))
    .map(({ index, 0: mark }) => index + mark.length);
  const { length } = prose.trimEnd();
  return ends.at(-1) === length ? ends : [...ends, length];
}

/** As many whole sentences as make a short quotation. The first is kept however long it is. */
export function openingSentences(runs: Run[], longest = 320): Run[] {
  const ends = sentenceEnds(runs);
  const kept = sliceRuns(runs, 0, ends.findLast((end) => end <= longest) ?? ends[0]);
  const last = kept.at(-1);
  // The example that a colon leads to is not quoted.
  return last && !last.isCode ? kept.with(-1, { ...last, text: last.text.replace(/:$/, '.') }) : kept;
}
