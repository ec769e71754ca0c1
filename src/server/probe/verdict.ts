import type { Verdicts } from '../../model/compatibility.ts';
import type { Bench } from './bench.ts';
import type { Setup } from './data-commands.ts';
import { fill, isGuessed, isKey, ROUNDS } from './placeholders.ts';
import { type Path, type Shape, shapesWith, shapesWithout, type Slot, slotsOf } from './shapes.ts';
import WORDS from './words.json' with { type: 'json' };
import type { Argument } from '../../model/argument.ts';

const NOT_PARSED = new RegExp(WORDS.notParsed, 'i');
const WRONG_COUNT = new RegExp(WORDS.wrongCount, 'i');
const NOT_ABOUT_WORDS = new RegExp(WORDS.notAboutWords, 'i');

export type Verdict = keyof Verdicts;

/** One command, with keys that suit it. */
export interface Trial {
  name: string[];
  arguments: Argument[];
  paths: Path[];
  keyTypes: string[];
  setup: Setup;
  bench: Bench;
}

/** What one call and its control show. `alike` is the same error for both, with its cause in doubt. */
type Evidence = 'accepted' | 'refused' | 'alike' | 'unclear';

/**
 * A keyword is accepted if some call with it is taken while its control is not. It is refused only
 * if no call tells it from nonsense, and for one of them nothing else can be the cause.
 */
export async function judge(trial: Trial, path: Path): Promise<Verdict> {
  const found = new Set<Evidence>();
  for (const shape of shapesWith(path, trial.paths)) {
    for (let round = 0; round < ROUNDS; round++) {
      if (!trial.bench.isOpen()) return 'unknown';
      const evidence = await weigh(trial, path, shape, round);
      if (evidence === 'accepted') return 'accepted';
      found.add(evidence);
    }
  }
  return found.has('refused') && !found.has('unclear') ? 'refused' : 'unknown';
}

export async function isTaken(trial: Trial, shape: Shape, round: number): Promise<boolean> {
  const words = fill(slotsOf(trial.arguments, shape), { ...trial, ...shape, round });
  return (await trial.bench.attempt(trial.setup, [...trial.name, ...words])).kind === 'taken';
}

async function weigh(trial: Trial, path: Path, shape: Shape, round: number): Promise<Evidence> {
  const { name, setup, bench, keyTypes } = trial;
  const slots = slotsOf(trial.arguments, shape);
  const isTarget = (slot: Slot | undefined): boolean => !!slot?.isKeyword && slot.argument === path.at(-1);
  const words = fill(slots, { keyTypes, repeats: shape.repeats, round });
  const nonsense = words.map((word, index) => (isTarget(slots[index]) ? WORDS.nonsense : word));

  // The control goes first, so that nothing the call leaves behind can be why it fails.
  const control = await bench.attempt(setup, [...name, ...nonsense]);
  if (control.kind !== 'error') return 'unclear';
  const answer = await bench.attempt(setup, [...name, ...words]);
  if (answer.kind === 'taken') return 'accepted';
  if (answer.kind === 'none') return 'unclear';

  const keyword = path.at(-1)?.token ?? '';
  const [said, saidOfControl] = [answer.message.toUpperCase(), control.message.toUpperCase()];
  if (said !== saidOfControl.replaceAll(WORDS.nonsense, () => keyword.toUpperCase())) return 'unclear';
  const quotesKeyword = saidOfControl.includes(WORDS.nonsense);
  const isSyntaxError = NOT_PARSED.test(said);
  if (NOT_ABOUT_WORDS.test(said) && !isSyntaxError) return 'alike';

  // A keyword may say how the next argument is written, as in `(FP32 | VALUES) vector`.
  const next = slots[slots.findLastIndex(isTarget) + 1];
  const mayBeTheNextValue = isOtherValue(next, path) && !isSyntaxError;

  for (const without of shapesWithout(path, shape)) {
    const kept = new Set(slotsOf(trial.arguments, without).map(({ argument }) => argument));
    const added = slots.filter(({ argument }) => !kept.has(argument));
    const mayBeTheValue = added.some((slot) => isGuessed(slot, keyTypes)) && !WRONG_COUNT.test(said);
    const mayBeAnEarlierWord = !isTarget(added[0]) && !isSyntaxError;
    const isInDoubt = !quotesKeyword && (mayBeTheValue || mayBeTheNextValue || mayBeAnEarlierWord);
    if (!isInDoubt && (await isTaken(trial, without, round))) return 'refused';
  }
  return 'alike';
}

/** A value that is no key, of another argument than the one on trial. */
function isOtherValue(slot: Slot | undefined, path: Path): boolean {
  return slot !== undefined && !slot.isKeyword && !isKey(slot.argument) && slot.argument !== path.at(-1);
}
