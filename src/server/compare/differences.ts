// Turns mismatches into a few differences that are confirmed, short, and each of its own kind.
import { quoteWord } from '../../grammar/calls/words.ts';
import type { BehaviourDifference } from '../../model/behaviour.ts';
import { formatReply } from '../reply-format.ts';
import type { Expectation } from './expectations.ts';
import {
  type Comparison,
  confirm,
  type Mismatch,
  mismatchesOf,
  type Pair,
  sample,
  withoutFaultsOfOthers,
} from './mismatches.ts';
import { ruleFor, settle, withoutItems } from './replies.ts';
import type { Script } from './runner.ts';

const MOST_DIFFERENCES = 5;

export async function differencesIn(pair: Pair, comparisons: Comparison[]): Promise<BehaviourDifference[]> {
  const all = comparisons
    .flatMap(({ script, outcome, actual }) => mismatchesOf(pair, script, [outcome], [actual]))
    .sort((a, b) => a.script.protocol - b.script.protocol || sizeOf(a.script) - sizeOf(b.script));
  const suspects = await withoutFaultsOfOthers(pair, withoutEchoes(all));
  const found: Mismatch[] = [];
  const shrunk: Mismatch[] = [];
  for (const suspect of suspects) {
    if (found.length === MOST_DIFFERENCES) break;
    if (found.some((one) => hasSameCause(one, suspect))) continue;
    const confirmed = await confirm(pair, suspect);
    if (!confirmed || found.some((one) => hasSameCause(one, confirmed))) continue;
    found.push(confirmed);
    shrunk.push(await shrink(pair, confirmed));
  }
  const length = ({ calls }: BehaviourDifference): number => calls.join('\n').length;
  return shrunk.map(describe).sort((a, b) => a.calls.length - b.calls.length || length(a) - length(b));
}

/** A call that the baseline answers, and that twice gets no reply from the server. */
export async function silenceOn(
  pair: Pair,
  { script, outcome }: Expectation,
): Promise<BehaviourDifference[]> {
  const alone = { ...script, looks: [] };
  const lostBefore = pair.server.unanswered.length;
  await pair.server.run([alone]);
  if (pair.server.unanswered.length === lostBefore) return [];
  const expected = settle(outcome.reply, ruleFor(pair.name, script.call));
  const actual = { type: 'status', text: '(no reply)' } as const;
  return [describe({ script: alone, kind: 'silence', expected, actual })];
}

/** A reply that differs in RESP2 is not told again for RESP3. */
function withoutEchoes(mismatches: Mismatch[]): Mismatch[] {
  const nameOf = ({ script }: Mismatch): string => JSON.stringify([script.setup, script.call]);
  const inResp2 = new Set(mismatches.filter((one) => one.script.protocol === 2 && !one.look).map(nameOf));
  return mismatches.filter((one) => one.script.protocol === 2 || !inResp2.has(nameOf(one)));
}

/** Drops each call of the set-up that the difference does not need, the last first. */
async function shrink(pair: Pair, mismatch: Mismatch): Promise<Mismatch> {
  const isAlike = (one: Mismatch | undefined): one is Mismatch =>
    one?.kind === mismatch.kind && one.look === mismatch.look && one.expected.type === mismatch.expected.type;
  let shortest = mismatch;
  for (;;) {
    const { script } = shortest;
    const shorter = script.setup.map((_, index) => ({ ...script, setup: script.setup.toSpliced(index, 1) }));
    const alike = (await sample(pair, shorter)).filter(isAlike);
    const next = (await withoutFaultsOfOthers(pair, alike)).at(-1);
    if (!next) break;
    shortest = next;
  }
  const confirmed = shortest === mismatch ? mismatch : await confirm(pair, shortest);
  return isAlike(confirmed) ? confirmed : mismatch;
}

/** One kind of difference in one place is taken for one cause, and so is all that one call shows. */
function hasSameCause(a: Mismatch, b: Mismatch): boolean {
  const isSameCall = a.script.call.join(' ') === b.script.call.join(' ');
  if (isSameCall && (a.look !== undefined) === (b.look !== undefined)) return true;
  if (a.script.protocol !== b.script.protocol && a.kind === b.kind) return true;
  return a.kind === b.kind && a.look?.call[0] === b.look?.call[0];
}

function sizeOf({ setup, call }: Script): number {
  // A word of the call weighs more than all of the set-up, which is shrunk later.
  return call.length * 1000 + setup.flat().length;
}

function describe({ script, look, expected, actual }: Mismatch): BehaviourDifference {
  const select = look?.isInOtherDatabase ? [['SELECT', script.database ?? '0']] : [];
  const calls = [...script.setup, script.call, ...select, ...(look ? [look.call] : [])];
  const last = calls.at(-1) ?? [];
  return {
    calls: calls.map((call) => call.map((text) => quoteWord({ text })).join(' ')),
    protocol: script.protocol,
    expected: formatReply(last, expected),
    actual: formatReply(last, expected.type === 'error' ? withoutItems(actual) : actual),
  };
}
