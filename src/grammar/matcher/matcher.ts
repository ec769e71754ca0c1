import type { Argument } from '../../model/argument.ts';
import { type Doubt, type Grammar, isDescribed, isSubcommandOf } from '../../model/command.ts';
import { once, plural } from '../../text/data.ts';
import { didYouMean } from '../../text/near-match.ts';
import { firstUnchecked, isInDoubt, isRefusedAs } from './doubts.ts';
import { createJudge } from './judge.ts';
import { describeMismatch, type Mismatch } from './mismatch.ts';
import type { WordStep } from './steps.ts';
import { quoteWord, splitCall, type Word } from '../calls/words.ts';
import type { LabelledWord, Match } from './match.ts';

interface MatcherOptions {
  /** Whether an unknown command gets a near match, which is slow to find. */
  suggests?: boolean;
}

/** Gives a function that matches a line, as typed into redis-cli, against these commands. */
export function createMatcher(commands: Grammar[], options: MatcherOptions = {}): (line: string) => Match {
  const matchPlainly = plainMatcher(commands, options);
  const contested = new Map(
    commands.filter((one) => one.doubts ?? one.alsoTakes).map((one) => [one.name, one]),
  );
  const matcherAs = once((name: string) =>
    once((list: Argument[]) => plainMatcher([{ name, arguments: list }])),
  );
  return (line) => {
    const match = matchPlainly(line);
    const command = contested.get(match.command ?? '');
    if (!command || splitCall(line).fault) return match;
    const matchAs = (list: Argument[]): Match => matcherAs(command.name)(list)(line);
    const takes = (list: Argument[]): boolean => matchAs(list).valid === true;

    const { alsoTakes } = command;
    if (alsoTakes?.refusals.some((refusal) => isRefusedAs(refusal, match)) && takes(alsoTakes.arguments)) {
      const other = matchAs(alsoTakes.arguments);
      // The ids are of places in `arguments`.
      return { ...other, words: other.words.map(({ id, ...word }) => word) };
    }
    const doubts = command.doubts?.filter((one) => isInDoubt(one, match, takes)) ?? [];
    const startOf = (doubt: Doubt): number => firstUnchecked(doubt, match) ?? 0;
    const [earliest] = doubts.sort((a, b) => startOf(a) - startOf(b));
    return earliest ? withoutVerdict(match, earliest) : match;
  };
}

/** The words that were not checked lose their labels, which were guesses. */
function withoutVerdict(match: Match, doubt: Doubt): Match {
  const open = { ...match, valid: null, reason: doubt.reason, error: undefined, since: undefined };
  const from = firstUnchecked(doubt, match);
  if (from === undefined || from >= match.words.length) return open;
  const words = match.words.map((word, index): LabelledWord => {
    const { role, argument, type, untyped, id, ...plain } = word;
    return index < from ? word : plain;
  });
  return { ...open, words, keys: keysAmong(words), uncheckedFrom: from };
}

function keysAmong(words: LabelledWord[]): string[] {
  return words.filter(({ type }) => type === 'key').map(({ text }) => text);
}

/** Judges by each command's `arguments` alone. */
function plainMatcher(
  commands: Grammar[],
  { suggests = true }: MatcherOptions = {},
): (line: string) => Match {
  const byName = new Map(commands.map((command) => [command.name, command]));
  const longestName = commands.reduce((most, { name }) => Math.max(most, name.split(' ').length), 1);
  const judgeOf = once(createJudge);
  const firstWords = new Set(commands.map(({ name }) => name.split(' ')[0] ?? ''));
  const subcommandsOf = once((parent: string) => commands.filter(({ name }) => isSubcommandOf(name, parent)));

  return (line) => {
    const { words, fault } = splitCall(line);
    const first = namePartOf(words[0]);
    let command = byName.get(first);
    let length = command ? 1 : 0;
    const hasSubcommands = firstWords.has(first) && subcommandsOf(first).length > 0;
    for (let name = first, at = 1; hasSubcommands && at < Math.min(longestName, words.length); at++) {
      name += ` ${namePartOf(words[at])}`;
      if (byName.has(name)) [command, length] = [byName.get(name), at + 1];
    }
    const labelled: LabelledWord[] = words;
    for (const word of labelled.slice(0, length)) word.role = 'command';
    const result = (error?: Mismatch, since?: string): Match => ({
      valid: !error,
      command: command?.name,
      words: labelled,
      keys: keysAmong(labelled),
      since,
      ...(since && command?.module && { module: command.module }),
      error: error && {
        ...error,
        start: words[error.word]?.start ?? fault?.start ?? line.trimEnd().length + 1,
      },
    });
    if (fault) return result({ word: words.length, message: fault.message, expected: [] });

    const rest = words.slice(length).map(({ text }) => text);
    const parent = command?.name ?? first;
    const subcommands = hasSubcommands && !command?.arguments.length ? subcommandsOf(parent) : [];
    if (
      subcommands.length > 0 &&
      (command?.container !== false || (rest.length > 0 && command.syntax === undefined))
    )
      return result(unknownSubcommand(parent, subcommands, words));
    if (!command) return result(unknownCommand(words[0], suggests ? firstWords : []));
    if (command.syntax !== undefined)
      return {
        ...result(),
        valid: null,
        reason: `The reference does not describe the arguments of ${command.name}.`,
      };
    if (command.container || !isDescribed(command))
      return result(arityMismatch(command, words.length), command.since);

    const outcome = judgeOf(command)(rest);
    outcome.taken.forEach((step, index) => label(labelled[length + index], step));
    const at = outcome.taken.length;
    // Where the arity disagrees with the arguments, they win, and `check` names the conflict.
    const error = outcome.waiting
      ? { word: length + at, ...describeMismatch(command.arguments, outcome, rest[at]) }
      : undefined;
    return result(error, outcome.since);
  };
}

/** A quoted `"CLIENT KILL"` is one word, and so no name of two. */
function namePartOf(word: Word | undefined): string {
  return word?.text.toUpperCase().replaceAll(' ', '\0') ?? '';
}

function label(word: LabelledWord | undefined, { kind, argument, id }: WordStep): void {
  if (!word) return;
  word.role = kind;
  word.argument = kind === 'token' ? argument.name : argument.display;
  word.type = kind === 'token' ? undefined : argument.type;
  word.id = id;
  if (kind === 'value' && argument.untyped) word.untyped = true;
}

function unknownCommand(word: Word | undefined, names: Iterable<string>): Mismatch {
  if (!word) return { word: 0, message: 'The call is empty.', expected: ['a command'] };
  const hint = didYouMean(word.text, names);
  return {
    word: 0,
    message: `${quoteWord(word)} is not a command of this reference.`,
    expected: ['a command'],
    hint,
  };
}

function unknownSubcommand(parent: string, subcommands: Grammar[], words: Word[]): Mismatch {
  const word = parent.split(' ').length;
  const expected = subcommands.map(({ name }) => name.slice(parent.length + 1));
  const typed = words[word];
  const message = typed
    ? `${parent} has no subcommand ${quoteWord(typed)}.`
    : `${parent} needs a subcommand.`;
  return {
    word,
    message,
    expected,
    hint: didYouMean(typed?.text ?? '', expected) ?? `Expected ${expected.join(', ')}.`,
  };
}

export function arityMismatch(
  { name, arity }: Pick<Grammar, 'name' | 'arity'>,
  count: number,
): Mismatch | undefined {
  if (!arity || (arity < 0 ? count >= -arity : count === arity)) return undefined;
  const message = `${name} takes ${arity < 0 ? 'at least ' : ''}${plural(Math.abs(arity) - name.split(' ').length, 'argument')}.`;
  return {
    word: Math.min(count, Math.abs(arity)),
    message,
    expected: [count < Math.abs(arity) ? 'an argument' : 'the end of the call'],
  };
}
