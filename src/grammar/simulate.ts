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
  /** Where readings meet, the one that took more words as keywords wins. */
  keywords: number;
  trail?: Trail;
}

interface Trail {
  step: WordStep;
  before?: Trail;
}

export interface Outcome {
  /** The step that took each word, as far as any reading got. */
  taken: WordStep[];
  /** Absent if the call is valid; otherwise the readings that were waiting where it failed. */
  waiting?: Reading[];
}

/** Follows every reading at once, word by word, so no word is ever read twice. */
export function simulate(start: Step, words: string[]): Outcome {
  let readings = settle([{ step: start, used: 0n, count: 0, left: 0, keywords: 0 }], words.length);
  for (const [index, word] of words.entries()) {
    const upper = word.toUpperCase();
    // A server that meets an option's keyword takes it as that, not as the value that could come next.
    const isKeyword =
      index < words.length - 1 && readings.some(({ step }) => step.kind === 'token' && step.text === upper);
    const moved: Reading[] = [];
    for (const { step, used, count, left, keywords, trail } of readings) {
      if (step.kind !== 'token' && step.kind !== 'value') continue;
      if (step.kind === 'token' ? step.text !== upper : !takes(step, word)) continue;
      if (isKeyword && step.kind === 'value' && !step.inList && step.argument.type !== 'key') continue;
      const given = step.kind === 'value' && step.least !== undefined ? Number(word) : count;
      moved.push({
        step: step.next,
        used,
        count: given,
        left,
        keywords: keywords + Number(step.kind === 'token'),
        trail: { step, before: trail },
      });
    }
    if (moved.length === 0) return { taken: stepsOf(readings[0]), waiting: readings };
    readings = settle(
      moved.sort((a, b) => b.keywords - a.keywords).slice(0, MOST_READINGS),
      words.length - index - 1,
    );
  }
  const done = readings.find(({ step }) => step.kind === 'end');
  return done ? { taken: stepsOf(done) } : { taken: stepsOf(readings[0]), waiting: readings };
}

function takes({ argument, least }: Extract<Step, { kind: 'value' }>, word: string): boolean {
  return least === undefined ? acceptsValue(argument, word) : /^\d+$/.test(word) && Number(word) >= least;
}

/** Moves each reading on to every step that waits for a word, keeping their order. */
function settle(readings: Reading[], remaining: number): Reading[] {
  const settled: Reading[] = [];
  const seen = new Set<string>();
  const stack = readings.reverse();
  for (let reading; (reading = stack.pop());) {
    const key = `${reading.step.key} ${reading.used} ${reading.count} ${reading.left}`;
    if (seen.has(key)) continue;
    seen.add(key);
    const onward = movesOf(reading, remaining);
    if (onward) stack.push(...onward.reverse());
    else settled.push(reading);
  }
  return settled;
}

function movesOf(reading: Reading, remaining: number): Reading[] | undefined {
  const { step, used, count, left } = reading;
  switch (step.kind) {
    case 'fork':
      return step.to.map((to) => ({ ...reading, step: to }));
    case 'length': {
      const length = step.from === 'count' ? count : Math.max(1, Math.floor(remaining / 2));
      return [{ ...reading, step: step.next, count: length, left: length }];
    }
    case 'countdown':
      return [
        left > 0 && step.item
          ? { ...reading, step: step.item, left: left - 1 }
          : { ...reading, step: step.next },
      ];
    case 'options': {
      const missing = step.options.filter(({ argument, bit }) => !argument.optional && (used & bit) === 0n);
      const closed = step.options.some(({ closes, bit }) => closes && (used & bit) !== 0n);
      const open = step.options.filter(
        (option) =>
          (option.repeats || (used & option.bit) === 0n) &&
          (!option.closes || missing.every((other) => other === option)),
      );
      return [
        ...(closed ? [] : open).map(({ start, bit }) => ({ ...reading, step: start, used: used | bit })),
        ...(missing.length > 0 ? [] : [{ ...reading, step: step.next, used: used & ~step.mask }]),
      ];
    }
    default:
      return undefined;
  }
}

function stepsOf(reading: Reading | undefined): WordStep[] {
  const steps: WordStep[] = [];
  for (let trail = reading?.trail; trail; trail = trail.before) steps.push(trail.step);
  return steps.reverse();
}
