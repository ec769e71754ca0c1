import { isSketch, showsError } from '../grammar/calls/session.ts';
import { createMatcher } from '../grammar/matcher/matcher.ts';
import { wordCount } from '../grammar/matcher/word-count.ts';
import type { Example } from '../markdown/examples.ts';
import type { Command } from '../model/command.ts';
import type { Report } from '../model/diagnostic.ts';
import type { Reference } from '../model/reference.ts';
import { slugOf } from '../model/urls.ts';

const WORDS_OF_A_CALL = /^[a-z@$]\S* /i;

/** An arity that refuses calls which the arguments allow, or fixes a length that they do not. */
export function checkArity(
  { name, arity, arguments: list, origin, syntax, container }: Command,
  report: Report,
): void {
  if (!arity || syntax !== undefined || container) return;
  const { least, most } = wordCount({ name, arguments: list });
  // A minimum below the arguments' own is only lax: the command checks the rest itself.
  if (arity < 0 ? least >= -arity : least === arity && most === arity) return;
  const allowed =
    least === most ? String(least) : most === Infinity ? `${least} or more` : `${least} to ${most}`;
  report({
    id: 'arity-mismatch',
    ...origin,
    message: `${name}: arity ${arity} means ${arity < 0 ? 'at least' : 'exactly'} ${Math.abs(arity)} words, but its arguments give ${allowed}.`,
    hint: `The name counts too. For these arguments the arity is ${least === most ? least : -least}.`,
  });
}

export function checkExamples(
  reference: Pick<Reference, 'commands' | 'omitted' | 'partial'>,
  examples: Example[],
  report: Report,
): void {
  // An example that the arguments refuse is a fault of one of the two, even where readers get no verdict.
  const match = createMatcher(
    reference.commands.map((command) => ({
      ...command,
      doubts: command.doubts?.filter(({ unreported }) => !unreported),
    })),
  );
  const omitted = new Set(reference.omitted);
  // A module's examples use the server's own commands, which its reference does not have.
  const knowsAll = !reference.partial && reference.commands.some(({ module }) => module === undefined);
  for (const { kind, calls, replies, placeOf } of examples) {
    for (const [index, call] of calls.entries()) {
      // A transcript may show a wrong call on purpose, or leave part of one out.
      if (kind === 'transcript' && (showsError(replies[index] ?? '') || isSketch(call))) continue;
      const { error, command, words } = match(call);
      const isOmitted = [1, 2].some((length) =>
        omitted.has(
          slugOf(
            words
              .slice(0, length)
              .map(({ text }) => text)
              .join(' '),
          ),
        ),
      );
      if (!error || (error.word < 2 && isOmitted) || (command === undefined && !knowsAll)) continue;
      if (kind === 'transcript') {
        // A guide may show another program's commands, such as redis-cli's CONNECT, unless it is a slip.
        if (command === undefined && error.hint === undefined) continue;
        // A long call may go on in the next line, with nothing to set it apart from a reply.
        const [nextLine = ''] = (replies[index] ?? '').trim().split('\n');
        const isBroken = error.word === words.length && WORDS_OF_A_CALL.test(nextLine);
        if (isBroken && match(`${call} ${nextLine}`).valid) continue;
      }
      report({
        id: 'invalid-example',
        ...placeOf(index),
        message: `${call.slice(0, 80)}: ${error.message}`,
        hint: error.hint ?? 'Correct the example or the arguments.',
      });
    }
  }
}
