import { createInterface } from 'node:readline';
import type { RunOptions } from '../config/options.ts';
import { describeMatch, describeWord } from '../grammar/matcher/labels.ts';
import { createMatcher, type Match } from '../grammar/matcher/matcher.ts';
import { quoteWord } from '../grammar/calls/words.ts';
import { printable } from '../text/escape.ts';
import { readSession } from '../grammar/calls/session.ts';
import { inShort } from '../model/explanation.ts';
import { explanationsByName } from '../pipeline/explanations.ts';
import { readReference } from '../pipeline/read-reference.ts';
import { once } from '../text/data.ts';
import { formatOf } from './flags.ts';
import { endStage, paint, print, tell, withoutReadingStage } from './terminal.ts';

const CONTEXT = 60;
const WIDEST_COLUMN = 30;

/** What each word of a call does, where the reference says. */
type Meanings = (string | undefined)[];

export async function explainCommand(call: string[], options: RunOptions): Promise<void> {
  const reference = await readReference(withoutReadingStage(options));
  const match = createMatcher(reference.commands);
  const explanationsOf = once((name: string) => explanationsByName(reference, name));
  endStage();
  const isJson = (await formatOf(options)) === 'json';
  if (call.length === 0 && process.stdin.isTTY) tell('Type one call on each line. Ctrl-D ends.');
  // The shell has already split several arguments. A single one is a whole line.
  const given = call.length === 1 ? call : [call.map((text) => quoteWord({ text })).join(' ')];
  for await (const typed of call.length > 0
    ? given
    : createInterface({ input: process.stdin, crlfDelay: Infinity })) {
    const [exchange] = readSession(typed.replace(/^\ufeff/, '').replaceAll('\n', ' ')).exchanges;
    if (!exchange && call.length === 0) continue;
    const line = exchange?.call ?? '';
    const result = match(line);
    const explanations = explanationsOf(result.command ?? '');
    const meanings = result.words.map(({ id }) => explanations.find((one) => one.id === id)?.text);
    print(isJson ? asJson(result, meanings) : asText(line, result, meanings) + (call.length > 0 ? '' : '\n'));
    if (result.valid === false) process.exitCode = 1;
  }
}

function asJson(result: Match, meanings: Meanings): string {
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
  });
}

function asText(line: string, result: Match, meanings: Meanings): string {
  const { error, words } = result;
  if (result.valid === null) {
    const first = words[result.uncheckedFrom ?? words.length];
    const reason = printable(describeMatch(result));
    return first ? `${pointAt(line, first.start, line.length)}\n${reason}` : reason;
  }
  const verdict = paint(error ? 'red' : 'green', printable(describeMatch(result)), process.stdout);
  if (error) return `${pointAt(line, error.start, words[error.word]?.end ?? error.start + 1)}\n${verdict}`;
  const shown = inColumn(words.map(quoteWord));
  const labels = inColumn(words.map((word) => printable(describeWord(word))));
  const rows = words.map((_, index) => {
    // A keyword and its value share a text, and so do the items of a list.
    const meaning = meanings.indexOf(meanings[index]) === index ? inShort(meanings[index] ?? '') : '';
    return `  ${shown[index]}  ${labels[index]}  ${printable(meaning)}`.trimEnd();
  });
  return [...rows, verdict].join('\n');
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
