import type { Step, WordStep } from './steps.ts';
import { acceptsValue } from './values.ts';

// Real grammars keep a handful of readings alive. The bound keeps time linear for any grammar.
const MOST_READINGS = 200;

/** One way of reading the words so far. */
export interface Reading {
  step: Step;
  /** The options given so far, as bits. */
  used: bigint;
  /** The last count that was given, and how many items its list still needs. */
  count: number;
  left: number;
  /** In a list that is counted in words: how many words of the call come after it. */
  beyond: number;
  /** Where readings meet, the one that took more words as keywords wins. */
  keywords: number;
  trail: Trail | undefined;
}

interface Trail {
  step: WordStep;
  before: Trail | undefined;
}

export interface Outcome {
  /** The step that took each word, as far as any reading got. */
  taken: WordStep[];
  /** Absent if the call is valid; otherwise the readings that were waiting where it failed. */
  waiting?: Reading[];
}

/** Follows every reading at once, word by word, so no word is ever read twice. */
export function simulate(start: Step, words: string[]): Outcome {
  let readings = settle(
    [{ step: start, used: 0n, count: 0, left: 0, beyond: 0, keywords: 0, trail: undefined }],
    words.length,
  );
  let remaining = words.length;
  for (const word of words) {
    const moved = advance(readings, word, --remaining);
    if (moved.length === 0) return { taken: stepsOf(readings[0]), waiting: readings };
    readings = settle(moved, remaining);
  }
  const done = readings.find(({ step }) => step.kind === 'end');
  return done ? { taken: stepsOf(done) } : { taken: stepsOf(readings[0]), waiting: readings };
}

/** The readings that can take a word, after they have taken it, best first. */
function advance(readings: Reading[], word: string, remaining: number): Reading[] {
  const upper = word.toUpperCase();
  // A server that meets an option's keyword takes it as that, not as the value that could come next.
  const isKeyword =
    remaining > 0 && readings.some(({ step }) => step.kind === 'token' && step.text === upper);
  const moved: Reading[] = [];
  for (const { step, used, count, left, beyond, keywords, trail } of readings) {
    if (step.kind === 'token' && step.text === upper) {
      moved.push({
        step: step.next,
        used,
        count,
        left,
        beyond,
        keywords: keywords + 1,
        trail: { step, before: trail },
      });
    } else if (
      step.kind === 'value' &&
      takes(step, word) &&
      (!isKeyword || step.inList || step.argument.type === 'key')
    ) {
      moved.push({
        step: step.next,
        used,
        count: step.least === undefined ? count : Number(word),
        left,
        beyond,
        keywords,
        trail: { step, before: trail },
      });
    }
  }
  return moved.length > 1 ? moved.sort((a, b) => b.keywords - a.keywords).slice(0, MOST_READINGS) : moved;
}

function takes(step: Extract<Step, { kind: 'value' }>, word: string): boolean {
  return step.least === undefined
    ? acceptsValue(step, word)
    : /^\d+$/.test(word) && Number(word) >= step.least;
}

/** Moves each reading on to every step that waits for a word, keeping their order. */
function settle(readings: Reading[], remaining: number): Reading[] {
  const settled: Reading[] = [];
  const seen = new Map<Step, Reading[]>();
  const stack = readings.reverse();
  for (let reading; (reading = stack.pop());) {
    const { step } = reading;
    const earlier = seen.get(step);
    if (earlier && (earlier.length > MOST_READINGS || earlier.some((other) => isSameState(other, reading))))
      continue;
    if (earlier) earlier.push(reading);
    else seen.set(step, [reading]);
    const onward = movesOf(reading, remaining);
    if (onward) stack.push(...onward.reverse());
    else settled.push(reading);
  }
  return settled;
}

function isSameState(a: Reading, b: Reading): boolean {
  return a.used === b.used && a.count === b.count && a.left === b.left && a.beyond === b.beyond;
}

function movesOf(reading: Reading, remaining: number): Reading[] | undefined {
  const { step, used, count, left } = reading;
  switch (step.kind) {
    case 'fork':
      return step.to.map((next) => move(reading, next));
    case 'length': {
      const length = step.from === 'count' ? count : Math.max(1, Math.floor(remaining / 2));
      return [move(reading, step.next, used, length, length)];
    }
    case 'countdown':
      return [left > 0 && step.item ? move(reading, step.item, used, left - 1) : move(reading, step.next)];
    case 'span':
      return [{ ...move(reading, step.next), beyond: remaining - count }];
    case 'within-span':
      if (remaining === reading.beyond) return [{ ...move(reading, step.next), beyond: 0 }];
      // A reading whose last item ran past the count stays here, and takes no more words.
      return remaining > reading.beyond && step.item ? [move(reading, step.item)] : undefined;
    case 'options': {
      const isGiven = ({ bit }: { bit: bigint }): boolean => (used & bit) !== 0n;
      const missing = step.options.filter((option) => !option.argument.optional && !isGiven(option));
      const open = step.options.filter(
        (option) =>
          (option.repeats || !isGiven(option)) &&
          (!option.closes || missing.every((other) => other === option)),
      );
      return [
        ...(step.options.some((option) => option.closes && isGiven(option)) ? [] : open).map(
          ({ start, bit }) => move(reading, start, used | bit),
        ),
        ...(missing.length > 0 ? [] : [move(reading, step.next, used & ~step.mask)]),
      ];
    }
    default:
      return undefined;
  }
}

// Written out, since a spread here takes most of the time of a long call.
function move(from: Reading, step: Step, used = from.used, left = from.left, count = from.count): Reading {
  return { step, used, count, left, beyond: from.beyond, keywords: from.keywords, trail: from.trail };
}

function stepsOf(reading: Reading | undefined): WordStep[] {
  const steps: WordStep[] = [];
  for (let trail = reading?.trail; trail; trail = trail.before) steps.push(trail.step);
  return steps.reverse();
}
