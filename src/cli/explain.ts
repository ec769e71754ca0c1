import { createInterface } from 'node:readline';
import type { RunOptions } from '../config/options.ts';
import { describeMatch, describeWord } from '../grammar/matcher/labels.ts';
import { createMatcher, type Match } from '../grammar/matcher/matcher.ts';
import { quoteWord } from '../grammar/calls/words.ts';
import { printable } from '../text/escape.ts';
import { readSession } from '../grammar/calls/session.ts';
import { loadCommands } from '../pipeline/read.ts';
import { formatOf } from './flags.ts';
import { endStage, paint, print, tell } from './terminal.ts';

const CONTEXT = 60;

export async function explainCommand(call: string[], options: RunOptions): Promise<void> {
  // Reading takes no time worth telling of; a clone or a download may.
  const onStage = (name: string): void => (name === 'Reading' ? undefined : options.onStage?.(name));
  const match = createMatcher(await loadCommands({ ...options, onStage }));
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
    print(isJson ? asJson(result) : asText(line, result) + (call.length > 0 ? '' : '\n'));
    if (result.valid === false) process.exitCode = 1;
  }
}

function asJson({ valid, command, words, keys, since, error }: Match): string {
  const labelled = words.map(({ text, role, argument, type }) => ({ text, role, argument, type }));
  return JSON.stringify({ valid, command: command ?? null, keys, since, words: labelled, error });
}

function asText(line: string, result: Match): string {
  const { error, words } = result;
  if (result.valid === null) return printable(describeMatch(result));
  const verdict = paint(error ? 'red' : 'green', printable(describeMatch(result)), process.stdout);
  if (error) {
    const from = Math.max(0, error.start - CONTEXT);
    const before =
      (from > 0 ? '...' : '') +
      printable(line.padEnd(error.start).slice(from, error.start)).replaceAll('\t', ' ');
    const length = Math.min(CONTEXT, (words[error.word]?.end ?? error.start + 1) - error.start);
    const shown = before + printable(line.slice(error.start, error.start + CONTEXT));
    return `${shown.trimEnd()}\n${' '.repeat([...before].length)}${'^'.repeat(length)}\n${verdict}`;
  }
  const shown = words.map(quoteWord);
  const width = shown.reduce((widest, { length }) => Math.max(widest, Math.min(length, 30)), 0);
  return [
    ...words.map((word, index) =>
      `  ${shown[index]?.padEnd(width)}  ${printable(describeWord(word))}`.trimEnd(),
    ),
    verdict,
  ].join('\n');
}
