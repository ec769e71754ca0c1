import { splitCall } from '../../grammar/calls/words.ts';
import type { Match } from '../../grammar/matcher/match.ts';
import type { Command } from '../../model/command.ts';
import type { Shown } from '../../model/example.ts';
import type { ReplyObserver } from '../../model/replies.ts';
import { listOf } from '../../text/data.ts';
import { knownHints, MAY_WAIT } from '../hints.ts';
import { type Outcome, runExample } from '../run-example.ts';
import type { Sandbox } from '../sandbox.ts';
import { isNothing, replyLines } from './reply-lines.ts';

/** One example, and the means to run its calls again. Every reply is a list of lines. */
export interface Trial extends Pick<Shown, 'calls' | 'remarks'> {
  /** The calls of earlier blocks that it builds on. */
  setup: string[];
  expected: string[][];
  /** Runs some calls after the earlier blocks, perhaps with a pause before the last. */
  run: (calls: string[], pauseMs?: number) => Promise<string[][] | undefined>;
  hintsOf: (call: string) => string[];
}

export interface Bench {
  sandbox: Sandbox;
  match: (call: string) => Match;
  hintsOf: Trial['hintsOf'];
  onReply?: ReplyObserver;
}

/** Runs calls in the example's protocol, after those of `setup`. It gives the replies to `calls` alone. */
export async function runAfter(
  { sandbox, match, onReply }: Bench,
  { startsInResp3 }: Shown,
  setup: string[],
  calls: string[],
  pauseMs?: number,
): Promise<Outcome> {
  const before = startsInResp3 ? ['HELLO 3', ...setup] : setup;
  const options = { pauseMs, onReply, allowsResp3: true };
  const outcome = await runExample(sandbox, [...before, ...calls], match, options);
  return 'replies' in outcome ? { replies: outcome.replies.slice(before.length) } : outcome;
}

/** The calls of earlier blocks, less those that waited and got nothing. */
export function setupOf({ hintsOf }: Bench, earlier: Shown[]): string[] {
  return earlier.flatMap(({ calls, replies }) =>
    calls.filter(
      (call, at) => !(hintsOf(call).includes(MAY_WAIT) && isNothing(replyLines(replies[at] ?? ''))),
    ),
  );
}

export function trialOf(bench: Bench, example: Shown, setup: string[]): Trial {
  return {
    setup,
    calls: example.calls,
    remarks: example.remarks,
    expected: example.replies.map(replyLines),
    hintsOf: bench.hintsOf,
    async run(calls, pauseMs) {
      const outcome = await runAfter(bench, example, setup, calls, pauseMs);
      return 'replies' in outcome ? outcome.replies.map(replyLines) : undefined;
    },
  };
}

/** The words of the calls before the one at `index`, which hold all the data that was stored. */
export function wordsBefore({ setup, calls }: Trial, index: number): string[] {
  return [...setup, ...calls.slice(0, index)].flatMap((call) =>
    splitCall(call).words.map(({ text }) => text),
  );
}

/** How a call's reply may vary, by the reference, the server and our own list. Each may say nothing. */
export function hintFinder(sandbox: Sandbox, commands: Command[], match: Bench['match']): Trial['hintsOf'] {
  const written = new Map(commands.map(({ name, metadata }) => [name, listOf(metadata.hints).map(String)]));
  return (call) => {
    const { command = '', words } = match(call);
    const [name = '', sub = ''] = words.map(({ text }) => text.toUpperCase());
    const declared = sandbox.hints.get(`${name} ${sub}`) ?? sandbox.hints.get(name) ?? [];
    const known = [name, `${name} ${sub}`].flatMap(knownHints);
    return [...(written.get(command) ?? []), ...declared, ...known].map((hint) => hint.toLowerCase());
  };
}
