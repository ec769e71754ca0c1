// What the text of a choice means on this site.
import type { Catalog } from '../../../model/catalog.ts';
import { routes } from '../../../model/urls.ts';
import { loadData } from '../data.ts';

/** A server, or else versions. */
export interface Selection {
  server?: string;
  version?: string;
  /** Each module's version, by its name. */
  modules: Map<string, string>;
}

/** `7.2`, or a module's, as in `json@2.0`. */
const VERSION = /^(?:(.+)@)?v?(\d+(?:\.\d+)*)$/;

export function loadCatalog(): Promise<Catalog> {
  return loadData<Catalog>(routes.catalog);
}

/** Leaves out what the site does not know, such as a server that is no longer recorded. */
export function readChoice(choice: string, { servers, versions, modules }: Catalog): Selection {
  const server = servers.find((name) => isSame(name, choice));
  const selection: Selection = { server, modules: new Map() };
  if (server !== undefined) return selection;
  for (const part of choice.split(',')) {
    const [, module, version] = VERSION.exec(part.trim()) ?? [];
    if (version === undefined) continue;
    if (module === undefined && versions.length > 0) selection.version = version;
    // In a reference of modules alone, a bare version can only be theirs.
    const isMeant = (name: string): boolean =>
      module === undefined ? versions.length === 0 : isSame(name, module);
    for (const { name } of modules) if (isMeant(name)) selection.modules.set(name, version);
  }
  return selection;
}

export function writeChoice({ server, version, modules }: Selection): string {
  const ofModules = [...modules].map(([name, own]) => own && `${name}@${own}`);
  return server ?? [version, ...ofModules].filter(Boolean).join(',');
}

function isSame(a: string, b: string): boolean {
  return a.toLowerCase() === b.toLowerCase();
}
