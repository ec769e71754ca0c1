// Sends the same calls to a baseline and to a server, and tells how each command compares.
import { createMatcher } from '../../grammar/matcher/matcher.ts';
import type { CommandResult } from '../../model/behaviour.ts';
import WORDS from '../probe/words.json' with { type: 'json' };
import type { Sandbox } from '../sandbox.ts';
import type { Case } from './case.ts';
import { casesFor } from './cases.ts';
import { differencesIn, silenceOn } from './differences.ts';
import { compareWithReference } from './documented.ts';
import { type Expectation, expectationsOf, isSuccess, record } from './expectations.ts';
import { findLacks } from './lacks.ts';
import type { Comparison } from './mismatches.ts';
import { textOf } from './replies.ts';
import { isPrepared, type Runner, type Script, withRunner } from './runner.ts';
import { type ComparedCommand, whyNotCompared } from './subject.ts';

export type { ComparedCommand } from './subject.ts';

/** A subcommand is looked for with this many calls. */
const CALLS_FOR_PRESENCE = 10;

/** What a baseline did with each command, so that it does it once for all servers. */
const remembered = new WeakMap<Sandbox, Map<string, Expectation[]>>();

export function expectationsKnownOf(baseline: Sandbox): Map<string, Expectation[]> {
  return remembered.get(baseline) ?? new Map<string, Expectation[]>();
}

/** Gives a result for every subject. Both servers are empty before and after. */
export async function compareCommands(
  baseline: Sandbox | undefined,
  server: Sandbox,
  subjects: ComparedCommand[],
): Promise<Map<string, CommandResult>> {
  const vocabulary = {
    commands: subjects.filter((one) => !whyNotCompared(one)),
    match: createMatcher(subjects),
  };
  const results = new Map<string, CommandResult>();
  const compareAll = async (onServer: Runner, onBaseline?: Runner): Promise<void> => {
    for (const command of subjects) {
      const reason = whyNotCompared(command);
      if (command.onServer === 'missing') results.set(command.name, { status: 'missing' });
      else if (reason) results.set(command.name, untried(reason));
      else
        results.set(
          command.name,
          await compareOne(command, casesFor(command, vocabulary), onServer, onBaseline),
        );
    }
  };
  await withRunner(server, (onServer) => {
    if (baseline === server) return compareAll(onServer, onServer);
    return baseline
      ? withRunner(baseline, (onBaseline) => compareAll(onServer, onBaseline))
      : compareAll(onServer);
  });
  return results;
}

async function compareOne(
  command: ComparedCommand,
  cases: Case[],
  server: Runner,
  baseline: Runner | undefined,
): Promise<CommandResult> {
  if (cases.every(({ call }) => server.sandbox.refuse(call)))
    return untried('It is not safe to send to this server.');
  if (command.onServer === 'unlisted' && (await isUnknownSubcommand(server, cases)))
    return { status: 'missing' };
  const lostBefore = server.unanswered.length;
  const result = baseline
    ? await compareWithBaseline(command, cases, server, baseline)
    : resultOf(
        await compareWithReference(server, command, cases),
        'The reference shows no reply to compare with.',
      );
  const lost = server.unanswered[lostBefore];
  return lost && result.status !== 'differs'
    ? untried(`The server did not answer ${lost.call.join(' ')}.`)
    : result;
}

async function compareWithBaseline(
  command: ComparedCommand,
  cases: Case[],
  server: Runner,
  baseline: Runner,
): Promise<CommandResult> {
  const [container = ''] = command.name.split(' ');
  if (!baseline.sandbox.hints.has(container)) return untried('The baseline does not have it.');
  const known = expectationsKnownOf(baseline.sandbox);
  remembered.set(baseline.sandbox, known);
  const all = known.get(command.name) ?? (await expectationsOf(baseline, command, cases));
  known.set(command.name, all);
  if (all.length === 0) return untried('No call of it worked on the baseline.');

  const expectations = all.filter(({ script }) => script.protocol === 2 || server.speaksResp3);
  const outcomes = await server.run(expectations.map(({ script }) => script));
  const comparisons = expectations.flatMap((expectation, index): Comparison[] => {
    const actual = outcomes[index];
    return isPrepared(actual) ? [{ ...expectation, actual }] : [];
  });
  const noKeys = 'The keys that it needs could not be made on the server.';
  if (!comparisons.some(({ outcome }) => isSuccess(outcome) && outcome.reply.type !== 'null'))
    return untried(noKeys);
  if (
    comparisons.every(
      ({ actual }) => !isSuccess(actual) && /unknown (sub)?command/i.test(textOf(actual.reply)),
    )
  )
    return { status: 'missing' };

  const { lacks, rest } = findLacks(comparisons);
  const pair = { name: command.name, baseline, server };
  const lost = expectations.find(({ script }) => script === server.unanswered.at(-1));
  const differences = [...(await differencesIn(pair, rest)), ...(lost ? await silenceOn(pair, lost) : [])];
  return resultOf({ calls: comparisons.length, lacks, differences }, noKeys);
}

/** Whether each call fails just as it does with nonsense for the subcommand, as `OBJECT ZQXJV key` does. */
async function isUnknownSubcommand(server: Runner, cases: Case[]): Promise<boolean> {
  const scripts = cases
    .slice(0, CALLS_FOR_PRESENCE)
    .map((one): Script => ({ ...one, protocol: 2, looks: [] }));
  const tried = await record(server, scripts);
  if (tried.length === 0 || tried.some(({ outcome }) => isSuccess(outcome))) return false;
  const controls = await server.run(
    tried.map(({ script }) => ({ ...script, call: script.call.with(1, WORDS.nonsense) })),
  );
  return tried.every(({ script, outcome }, index) => {
    const said = textOf(outcome.reply).toUpperCase();
    const control = controls[index];
    if (!control) return /UNKNOWN (SUB)?COMMAND/.test(said);
    return (
      said ===
      textOf(control.reply)
        .toUpperCase()
        .replaceAll(WORDS.nonsense, script.call[1] ?? '')
    );
  });
}

function resultOf(
  { calls = 0, lacks = [], differences = [] }: Omit<CommandResult, 'status'>,
  whyUntried: string,
): CommandResult {
  const found = { calls, ...(lacks.length > 0 && { lacks }) };
  if (differences.length > 0) return { status: 'differs', ...found, differences };
  if (lacks.length > 0) return { status: 'partial', ...found };
  return calls > 0 ? { status: 'full', calls } : untried(whyUntried);
}

function untried(reason: string): CommandResult {
  return { status: 'untried', reason };
}
