import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { emptyLayer } from '../dialects/layer.ts';
import { mergeLayers } from '../dialects/merge/merge.ts';
import type { Command } from '../model/command.ts';
import { fileOf, routes } from '../model/urls.ts';
import { isData } from '../text/data.ts';

/** The commands of a built site, from its `commands.json`. Without one that can be read, there are none. */
export function commandsOfSite(site: string): Command[] {
  const file = join(site, fileOf(routes.metadata));
  const layer = emptyLayer();
  for (const [name, metadata] of entriesIn(file))
    if (isData(metadata)) layer.entries.set(name, { metadata, origin: { file } });
  // Its faults were told when the site was built.
  return mergeLayers([layer], () => undefined).commands;
}

function entriesIn(file: string): [string, unknown][] {
  try {
    return Object.entries(JSON.parse(readFileSync(file, 'utf8')) as object);
  } catch {
    return [];
  }
}
