import type { Comparison } from './mismatches.ts';
import { formOfOption, isSuccess } from './expectations.ts';

/**
 * The options that the server refuses, and the comparisons that have none of them. An option is lacked
 * if the server fails each call with it that the baseline takes, and takes some call without it.
 */
export function findLacks(comparisons: Comparison[]): { lacks: string[]; rest: Comparison[] } {
  const valid = comparisons.filter(({ outcome }) => isSuccess(outcome));
  const formsOf = ({ script }: Comparison): string[] => script.options.map(formOfOption);
  const succeeded = valid.filter(({ actual }) => isSuccess(actual));
  if (succeeded.length === 0) return { lacks: [], rest: comparisons };
  const taken = new Set(succeeded.flatMap(formsOf));

  // The plainest calls go first: where LIMIT needs `~`, it is `~` that is named.
  const lacked = new Map<string, string>();
  const isExplained = (one: Comparison): boolean => formsOf(one).some((form) => lacked.has(form));
  for (const one of valid.toSorted((a, b) => a.script.options.length - b.script.options.length)) {
    if (isExplained(one)) continue;
    for (const option of one.script.options)
      if (!taken.has(formOfOption(option))) lacked.set(formOfOption(option), option);
  }
  return { lacks: [...lacked.values()], rest: comparisons.filter((one) => !isExplained(one)) };
}
