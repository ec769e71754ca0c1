// What the baseline does with a command's cases.
import { isMarked } from '../probe/data-commands.ts';
import { KEYS } from '../probe/placeholders.ts';
import type { Case } from './case.ts';
import { readsOf } from './fixtures.ts';
import { FAR_FUTURE_S, outlineOf, ruleFor, textOf } from './replies.ts';
import { isPrepared, type Look, type Outcome, type Runner, type Script } from './runner.ts';
import type { ComparedCommand } from './subject.ts';
import { formOf } from './values.ts';

export interface Expectation {
  script: Script;
  outcome: Outcome;
}

/** Nothing is expected of a command if no call of it gave the baseline anything to do. */
export async function expectationsOf(
  baseline: Runner,
  command: ComparedCommand,
  cases: Case[],
): Promise<Expectation[]> {
  const onlyReads = !isMarked(command, 'write') && ['read', 'readonly'].some((one) => isMarked(command, one));
  const surveys = cases.map((one): Script => ({
    ...one,
    protocol: 2,
    onlyReads,
    looks: onlyReads ? [] : surveyOf(one),
  }));
  const surveyed = worthComparing(await record(baseline, surveys));
  if (!surveyed.some(({ outcome }) => isSuccess(outcome) && outcome.reply.type !== 'null')) return [];

  const withReads = surveyed.map((one) => ({ ...one.script, looks: looksAfter(one, command) }));
  const inResp2 = onlyReads ? surveyed : await record(baseline, withReads);
  if (!baseline.speaksResp3) return inResp2;
  // The protocol changes only how a reply is written, so one call for each kind of reply is enough.
  const kinds = firstOfEach(
    inResp2.filter(({ outcome }) => isSuccess(outcome)),
    ({ script, outcome }) => `${script.options.join(' ')} ${outlineOf(outcome.reply)}`,
  );
  const inResp3 = kinds.map(({ script }): Script => ({ ...script, protocol: 3, looks: [] }));
  return [...inResp2, ...(await record(baseline, inResp3))];
}

export function isSuccess({ reply }: Outcome): boolean {
  return reply.type !== 'error';
}

export async function record(runner: Runner, scripts: Script[]): Promise<Expectation[]> {
  const outcomes = await runner.run(scripts);
  return scripts.flatMap((script, index) => {
    const outcome = outcomes[index];
    return isPrepared(outcome) ? [{ script, outcome }] : [];
  });
}

/**
 * Every call that succeeded, and one for each error. An option that the baseline never takes is newer
 * than it, so another server is not wrong to take it.
 */
function worthComparing(all: Expectation[]): Expectation[] {
  const succeeded = all.filter(({ outcome }) => isSuccess(outcome));
  const taken = new Set(succeeded.flatMap(({ script }) => script.options.map(formOfOption)));
  const failed = all.filter(
    ({ script, outcome }) =>
      !isSuccess(outcome) && script.options.every((one) => taken.has(formOfOption(one))),
  );
  return [...succeeded, ...firstOfEach(failed, ({ outcome }) => textOf(outcome.reply))];
}

/** A keyword stands for itself, and `#0` for `#1` too. */
export function formOfOption(option: string): string {
  return /^[a-z]/i.test(option) ? option : formOf(option);
}

/** The type and the time to live of each key that the call names, in each database that it names. */
function surveyOf({ call, database }: Case): Look[] {
  const keys = KEYS.filter((key) => call.includes(key));
  return (database === undefined ? [false] : [false, true]).flatMap((isInOtherDatabase) =>
    keys.flatMap((key) => ['TYPE', 'TTL'].map((name) => ({ call: [name, key], isInOtherDatabase }))),
  );
}

/** The survey, with the reads that suit what it found. */
function looksAfter({ script, outcome }: Expectation, command: ComparedCommand): Look[] {
  if (ruleFor(command.name, script.call).effectVaries) return [];
  return script.looks.flatMap((look, index) => {
    const [name, key = ''] = look.call;
    const reply = outcome.looks[index];
    const found = reply ? textOf(reply) : '';
    const also = (calls: string[][]): Look[] => [look, ...calls.map((call) => ({ ...look, call }))];
    if (name === 'TYPE') return also(found === 'none' ? [] : readsOf(key, found, command));
    return also(Number(found) > FAR_FUTURE_S ? [['PEXPIRETIME', key]] : []);
  });
}

function firstOfEach<T>(list: T[], kindOf: (item: T) => string): T[] {
  return [...Map.groupBy(list, kindOf).values()].flatMap((group) => group.slice(0, 1));
}
