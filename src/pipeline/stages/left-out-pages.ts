import type { Layer } from '../../dialects/layer.ts';
import { type Selector, wantedBy } from '../../dialects/merge/subset.ts';
import { commandName } from '../../model/command.ts';
import { placeOf, type Problem } from '../../model/diagnostic.ts';
import type { Reference } from '../../model/reference.ts';
import type { Run } from '../run.ts';

/**
 * Pages are read before the subset is known, so one that cannot be read is an error by now. If the
 * subset leaves that page out, its error becomes a warning.
 */
export function excuseLeftOutPages(
  run: Run,
  subset: Reference,
  layers: Layer[],
  selectors: Selector[],
): void {
  if (selectors.length === 0) return;
  const faults = layers.flatMap((layer) => layer.faults);
  const keyOf = (problem: Problem): string => `${placeOf(problem)} ${problem.message}`;
  // Two pages may include one faulty file.
  const needed = faults.filter(({ slug }) => !isLeftOut(slug, subset, selectors));
  const standing = new Set(needed.flatMap(({ problems }) => problems.map(keyOf)));
  for (const problem of faults.flatMap(({ problems }) => problems)) {
    if (standing.has(keyOf(problem))) continue;
    const index = run.diagnostics.findIndex((reported) => keyOf(reported) === keyOf(problem));
    if (index === -1) continue;
    run.diagnostics.splice(index, 1);
    run.report({
      ...problem,
      id: 'skipped-file',
      message: `${problem.message} The subset leaves this page out.`,
    });
  }
}

function isLeftOut(slug: string, { commands, omitted }: Reference, selectors: Selector[]): boolean {
  if (omitted.includes(slug)) return true;
  // Only the page itself describes its command. Its group is unknown, and it may hold another's text.
  const mayBeNeeded =
    selectors.some(({ pattern }) => pattern.startsWith('@')) || commands.some(({ page }) => !page);
  const names = [slug, slug.replace('-', ' ')].map(commandName);
  return !mayBeNeeded && !names.some((name) => wantedBy(selectors)(name, ''));
}
