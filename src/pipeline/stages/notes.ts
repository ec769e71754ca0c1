// What a build could show with one more option. Each is said once, and is no warning.
import type { Memory } from '../../cache/unchanged-pages.ts';
import { type Example, findExamples, hasCliBlock } from '../../markdown/examples.ts';
import type { Report } from '../../model/diagnostic.ts';
import type { FinishedReference } from '../../model/finished.ts';

/** Once any block has a recording, the maintainer knows the option. */
export function noteMissingOutput(
  { commands, guides }: FinishedReference,
  memory: Memory,
  report: Report,
): void {
  const pages = [...commands, ...guides];
  if (pages.some(({ body }) => hasCliBlock(body, 'recorded'))) return;
  const lacksOutput = pages.some(({ body, page }) => {
    if (!page || !hasCliBlock(body)) return false;
    return memory.recall(memory.hash('lacks output', body), () => findExamples(body, page).some(hasNoOutput));
  });
  if (!lacksOutput) return;
  report({
    id: 'no-example-output',
    file: '',
    message: 'The examples in "cli" blocks are shown with no output.',
    hint: 'Build once with --run-examples, and commit the file that it records. Later builds need no server.',
  });
}

function hasNoOutput({ kind, replies }: Example): boolean {
  return kind === 'calls' && replies.every((reply) => reply === '');
}

export function noteUnknownArguments({ commands }: FinishedReference, report: Report): void {
  const unknown = commands.filter(({ metadata }) => metadata.arguments_unknown === true);
  if (unknown.length * 2 <= commands.length) return;
  report({
    id: 'unknown-arguments',
    file: '',
    message: `The source does not give the arguments of ${unknown.length} of its ${commands.length} commands, so they have no diagram and no "Try a call".`,
    hint: 'Add metadata from elsewhere: --commands takes JSON files, and --server asks a running server.',
  });
}
