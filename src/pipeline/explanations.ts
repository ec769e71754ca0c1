import { createHtmlRenderer } from '../site/html/render.ts';
import { finishReference } from '../markdown/finish.ts';
import type { Explanation } from '../model/explanation.ts';
import type { FinishedCommand } from '../model/finished.ts';
import type { Reference } from '../model/reference.ts';
import { createMemory } from '../cache/unchanged-pages.ts';

const html = createHtmlRenderer((href) => href);

export function explanationsOf(command: FinishedCommand): Explanation[] {
  return html.page(command.body, { command }).command?.explanations ?? [];
}

/** For one command of a reference whose pages have not been rewritten. Their faults are for `check` to tell. */
export function explanationsByName(reference: Reference, name: string): Explanation[] {
  const settings = { base: '/', guides: false, memory: createMemory() };
  const { commands } = finishReference(
    reference,
    { ...settings, only: (one) => one.name === name },
    () => undefined,
  );
  return commands.flatMap(explanationsOf);
}
