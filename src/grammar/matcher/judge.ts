// Runs a command's automaton on the words after its name, and remembers what came of each shape of call.
import { everyNode } from '../../model/argument.ts';
import type { Grammar } from '../../model/command.ts';
import { keywordsOf } from '../../model/compatibility.ts';
import { lowestVersion } from './lowest-version.ts';
import { type Outcome, simulate } from './simulate.ts';
import { compileSteps } from './steps.ts';
import { isNumeric, kindOfValue } from './values.ts';

const MOST_SHAPES = 64;
const LONGEST_REMEMBERED = 64;

export interface Verdict extends Outcome {
  /** For a valid call, the lowest version that takes it. */
  since?: string;
}

/**
 * `SET a 1 EX 10` and `SET b 2 ex 60` have one shape: the same keywords, and values that the same
 * arguments accept. A capture has few shapes, so most of its calls need no run.
 */
export function createJudge(command: Grammar): (words: string[]) => Verdict {
  const { start, hasCounts } = compileSteps(command);
  const keywords = new Set(['', ...keywordsOf(command).flatMap((keyword) => keyword.split(' '))]);
  const longestKeyword = Math.max(...[...keywords].map(({ length }) => length));
  const hasNumbers = everyNode(command.arguments).some(isNumeric);
  const verdicts = new Map<string, Verdict>();

  function shapeOf(word: string): string {
    const upper = word.length <= longestKeyword ? word.toUpperCase() : undefined;
    if (upper !== undefined && keywords.has(upper)) return `=${upper}`;
    // The size of a count decides where its list ends.
    if (hasCounts && /^\d+$/.test(word)) return `${Number(word)}${kindOfValue(word)}`;
    return hasNumbers ? kindOfValue(word) : 'text';
  }

  function run(words: string[]): Verdict {
    const outcome = simulate(start, words);
    if (outcome.waiting) return outcome;
    const used = outcome.taken.map(({ kind, id }, index) => ({ text: words[index] ?? '', role: kind, id }));
    return { ...outcome, since: lowestVersion(command, used) };
  }

  return (words) => {
    if (words.length > LONGEST_REMEMBERED) return run(words);
    const shape = words.map(shapeOf).join(' ');
    let verdict = verdicts.get(shape);
    if (verdict) return verdict;
    verdict = run(words);
    if (verdicts.size >= MOST_SHAPES) verdicts.clear();
    verdicts.set(shape, verdict);
    return verdict;
  };
}
