// The reader's choice, with what is needed to judge commands for it.
import { commandAvailability, type Target } from '../../../grammar/availability.ts';
import type { ServerTarget } from '../../../grammar/server-target.ts';
import type { CatalogEntry } from '../../../model/catalog.ts';
import type { Grammar } from '../../../model/command.ts';
import { routes } from '../../../model/urls.ts';
import { isUnreleased, shortVersion } from '../../../model/version.ts';
import { loadData } from '../data.ts';
import { currentChoice } from './choice.ts';
import { loadCatalog, readChoice, writeChoice } from './selection.ts';

export interface MyServer {
  /** In the site's own spelling. */
  choice: string;
  commands: Map<string, CatalogEntry>;
  /** Nothing if the choice says nothing of the command, as a core version of a module's. */
  targetOf: (command: Pick<Grammar, 'name' | 'module'>) => Target | undefined;
  /** Null where it is not known. */
  has: (name: string) => boolean | null;
}

/** Nothing if there is no choice, or none that this site knows. */
export async function loadMyServer(): Promise<MyServer | undefined> {
  const written = currentChoice();
  if (written === '') return undefined;
  const catalog = await loadCatalog();
  const selection = readChoice(written, catalog);
  const choice = writeChoice(selection);
  if (choice === '') return undefined;
  const { server, modules } = selection;
  const recorded = new Map(
    server === undefined
      ? []
      : await loadData<[string, ServerTarget][]>(routes.serverSupport(catalog.servers.indexOf(server))),
  );
  const commands = new Map(catalog.commands.map((entry) => [entry.name, entry]));

  const targetOf: MyServer['targetOf'] = ({ name, module }) => {
    if (server !== undefined) return recorded.get(name);
    const version = module === undefined ? selection.version : modules.get(module);
    return version === undefined ? undefined : { version, module };
  };
  const has = (name: string): boolean | null => {
    const entry = commands.get(name);
    const target = entry && targetOf(entry);
    return target ? commandAvailability({ ...entry, arguments: [] }, target).available : null;
  };
  return { choice, commands, targetOf, has };
}

/** `Kvrocks`, `6.2` or `json 2.0`. */
export function nameOf(target: Target): string {
  return 'support' in target ? target.support.server : `${target.module ?? ''} ${target.version}`.trim();
}

/** A mark's words: "needs 6.2", or "not on Kvrocks". A version says nothing of when another server gets it. */
export function describeLack(target: Target, since: string | undefined): string {
  if ('support' in target || since === undefined) return `not on ${nameOf(target)}`;
  return isUnreleased(since) ? 'unreleased' : `needs ${shortVersion(since)}`;
}
