import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import type { RunOptions } from '../config/options.ts';
import { usageError } from '../model/diagnostic.ts';
import { init } from '../pipeline/verbs/init/init.ts';
import type { Checkout } from '../pipeline/verbs/init/workflow.ts';
import type { Inspection } from '../pipeline/verbs/inspect.ts';
import { docsPage } from '../system/paths.ts';
import { plural, withoutEmpty } from '../text/data.ts';
import { printable } from '../text/escape.ts';
import { print, tellDiagnostics, tellFindings } from './terminal.ts';

const NEXT_STEPS = `
Next:
  npx cmdref inspect   see where each command was read, and what was passed over
  npx cmdref dev       preview the site
  npx cmdref build     write it to dist`;

export async function initCommand(
  options: RunOptions,
  { github = false }: { github?: boolean },
): Promise<void> {
  const { cacheDir, onStage: _, local = [], ...others } = options;
  const isElsewhere = [local].flat().some((folder) => resolve(folder) !== process.cwd());
  if (isElsewhere || Object.keys(withoutEmpty(others)).length > 0)
    throw usageError(
      'init reads the current folder, and takes only --github and --cache-dir.',
      'Run it in the repository, then add other options to the file that it writes.',
    );

  const { written, kept, inspection, checkout } = await init({ cacheDir }, github);
  if (inspection) tellInspection(inspection);
  for (const file of kept) print(`Kept ${file} as it is.`);
  print(`Wrote ${written.join(' and ')}.`);
  if (inspection) print(nextSteps(inspection));
  if (checkout) print(printable(workflowSteps(checkout)));
  if (inspection?.ok === false) process.exitCode = 1;
}

function tellInspection({ sources, commands, title, diagnostics }: Inspection): void {
  tellFindings(sources);
  tellDiagnostics(diagnostics.filter(({ severity }) => severity === 'error'));
  const named = title === undefined ? '' : ` for "${printable(title)}"`;
  if (commands.length > 0) print(`Found ${plural(commands.length, 'command')}${named}.`);
}

function nextSteps({ ok, passedOver }: Inspection): string {
  const doubtful = passedOver.filter(({ isDoubtful }) => isDoubtful).length;
  const lines = [];
  if (doubtful > 0)
    lines.push(
      `The config file lists ${plural(doubtful, 'doubtful candidate')}: uncomment any that is a command.`,
    );
  lines.push(
    ok
      ? NEXT_STEPS
      : '\nThe site cannot be built yet. Mend the error, as the config file says, then run: npx cmdref inspect',
  );
  return lines.join('\n');
}

function workflowSteps({ branch, folder }: Checkout): string {
  const steps = [
    folder !== '.' && 'Move the workflow to .github/workflows at the top of the repository.',
    !existsSync('package-lock.json') &&
      `Install cmdref here with npm, and commit package-lock.json. See ${docsPage('deploying')}.`,
    'Under Settings > Pages on GitHub, choose GitHub Actions as the source.',
    `Commit, and push to ${branch}.`,
  ];
  return ['\nTo publish:', ...steps.filter(Boolean)].join('\n  ');
}
