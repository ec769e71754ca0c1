// What `explain` prints of one call.
import type { Availability } from '../grammar/availability.ts';
import { quoteWord } from '../grammar/calls/words.ts';
import { describeMatch, describeWord } from '../grammar/matcher/labels.ts';
import type { Match } from '../grammar/matcher/match.ts';
import { inShort } from '../model/explanation.ts';
import { once } from '../text/data.ts';
import { printable } from '../text/escape.ts';
import { paint } from './terminal.ts';

const CONTEXT = 60;
const WIDEST_COLUMN = 30;
const MOST_LEGENDS = 500;
const LONGEST_REMEMBERED = 64;

const legends = new Map<string, string[]>();
// A reason has only the reference's words, so there are few.
const printableReason = once(printable);

/** What each word of a call does, where the reference says. */
type Meanings = (string | undefined)[];

export function asJson(result: Match, meanings: Meanings, availability?: Availability): string {
  const { valid, reason, uncheckedFrom, command, words, keys, since, module, error } = result;
  const labelled = words.map(({ text, role, argument, type }, index) => ({
    text,
    role,
    argument,
    type,
    description: meanings[index],
  }));
  return JSON.stringify({
    valid,
    reason,
    uncheckedFrom,
    command: command ?? null,
    keys,
    since,
    module,
    words: labelled,
    error,
    available: availability?.available,
    availableReason: availability?.reason,
  });
}

export function asText(line: string, result: Match, meanings: Meanings, availability?: Availability): string {
  const text = matchAsText(line, result, meanings);
  if (!availability) return text;
  const { available, reason } = availability;
  if (available === null) return `${text}\nNot judged. ${printableReason(reason)}`;
  const verdict = `${available ? 'Available' : 'Not available'}. ${printableReason(reason)}`;
  return `${text}\n${paint(available ? 'green' : 'red', verdict, process.stdout)}`;
}

function matchAsText(line: string, result: Match, meanings: Meanings): string {
  const { error, words } = result;
  if (result.valid === null) {
    const first = words[result.uncheckedFrom ?? words.length];
    const reason = printable(describeMatch(result));
    return first ? `${pointAt(line, first.start, line.length)}\n${reason}` : reason;
  }
  const verdict = paint(error ? 'red' : 'green', printable(describeMatch(result)), process.stdout);
  if (error) return `${pointAt(line, error.start, words[error.word]?.end ?? error.start + 1)}\n${verdict}`;
  const legend = legendOf(result, meanings);
  const rows = inColumn(words.map(quoteWord)).map((word, index) =>
    legend[index] ? `  ${word}  ${legend[index]}\n` : `  ${word.trimEnd()}\n`,
  );
  return rows.join('') + verdict;
}

/** What is said beside each word. It is remembered, since the calls of a capture use the same arguments. */
function legendOf({ command, words }: Match, meanings: Meanings): string[] {
  let key = command ?? '';
  for (const { role, id, argument, type } of words)
    key += `|${role === 'token' ? '=' : ''}${id ?? `${argument} ${type}`}`;
  const known = legends.get(key);
  if (known) return known;
  const legend = inColumn(words.map((word) => printable(describeWord(word)))).map((label, index) => {
    // A keyword and its value share a text, and so do the items of a list.
    const meaning = meanings.indexOf(meanings[index]) === index ? inShort(meanings[index] ?? '') : '';
    return `${label}  ${printable(meaning)}`.trimEnd();
  });
  if (legends.size >= MOST_LEGENDS) legends.clear();
  if (words.length <= LONGEST_REMEMBERED) legends.set(key, legend);
  return legend;
}

/** The line, or the part of it around `start`, with carets under it from there to `end`. */
function pointAt(line: string, start: number, end: number): string {
  const from = Math.max(0, start - CONTEXT);
  const before =
    (from > 0 ? '...' : '') + printable(line.padEnd(start).slice(from, start)).replaceAll('\t', ' ');
  const shown = before + printable(line.slice(start, start + CONTEXT));
  return `${shown.trimEnd()}\n${' '.repeat([...before].length)}${'^'.repeat(Math.min(CONTEXT, end - start))}`;
}

function inColumn(texts: string[]): string[] {
  const width = texts.reduce((widest, { length }) => Math.max(widest, Math.min(length, WIDEST_COLUMN)), 0);
  return texts.map((text) => text.padEnd(width));
}
