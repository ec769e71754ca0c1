import type { Grammar } from './command.ts';

/** What a reader can choose as "My server", and what a list needs to know of each command. */
export interface Catalog {
  /** Of the commands that are in no module. Newest first. */
  versions: string[];
  modules: { name: string; versions: string[] }[];
  /** Those of the compatibility file. */
  servers: string[];
  commands: CatalogEntry[];
}

export interface CatalogEntry extends Pick<Grammar, 'name' | 'since' | 'module'> {
  slug: string;
  deprecatedSince?: string;
  /** The older commands that name this one as their replacement. */
  replaces?: string[];
}
