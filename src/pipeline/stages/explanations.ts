import { createHtmlRenderer } from '../../site/html/render.ts';
import { finishReference } from '../../markdown/finish.ts';
import type { Explanation } from '../../model/explanation.ts';
import type { FinishedCommand } from '../../model/finished.ts';
import { lenderFinder } from '../../site/build/lenders.ts';
import { once } from '../../text/data.ts';
import type { Reference } from '../../model/reference.ts';
import { createMemory } from '../../cache/unchanged-pages.ts';

const html = createHtmlRenderer((href) => href);

/** Gives a command's explanations. `find` gives the commands that it may borrow from. */
export function createExplainer(
  find: (name: string) => FinishedCommand | undefined,
): (command: FinishedCommand) => Explanation[] {
  const lendersOf = lenderFinder(find);
  return (command) =>
    html.page(command.body, { command, lenders: lendersOf(command) }).command?.explanations ?? [];
}

/** For one command of a reference whose pages have not been rewritten. Their faults are for `check` to tell. */
export function explanationsByName(reference: Reference, name: string): Explanation[] {
  const settings = { base: '/', guides: false, memory: createMemory() };
  const names = new Set(reference.commands.map((command) => command.name));
  const finished = once((wanted: string) =>
    names.has(wanted)
      ? finishReference(reference, { ...settings, only: (one) => one.name === wanted }, () => undefined)
          .commands[0]
      : undefined,
  );
  const command = finished(name);
  return command ? createExplainer(finished)(command) : [];
}
