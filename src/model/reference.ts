import type { PassedOver } from './account.ts';
import type { Command } from './command.ts';
import type { Document } from './document.ts';

/** A whole reference, with no trace of the dialect it was written in. */
export interface Reference {
  title?: string;
  /** In order of name. */
  commands: Command[];
  groups: Group[];
  /** In order of route. The protocol page is always among them. */
  guides: Guide[];
  /** Slugs of commands that the source has and this reference leaves out. */
  omitted: string[];
  /** Every path in the source, so that a link to a file can be told from a broken one. */
  files: string[];
  listings: Listing[];
  /** The published site that has the pages this source lacks. */
  upstream?: string;
  /** The source is known to be a part of a larger site, so most links leave it. */
  partial: boolean;
  credits: Credit[];
  findings: Finding[];
  passedOver: PassedOver[];
}

/** A file or folder of the source that only gathers commands. A link to it goes to a list of them. */
export interface Listing {
  path: string;
  /** Empty if it stands for all. */
  commands: string[];
}

/** What was read from one source, and where it lay. */
export interface Finding extends Record<
  'pages' | 'guides' | 'metadata',
  { count: number; places: string[] }
> {
  source: string;
}

export interface Group {
  id: string;
  title: string;
  description?: string;
}

export interface Guide {
  route: string;
  title: string;
  shortTitle: string;
  description?: string;
  weight: number;
  aliases: string[];
  isProtocol: boolean;
  page: Document;
}

export interface Credit {
  name?: string;
  url?: string;
  copyright?: string;
  license?: string;
  licenseUrl?: string;
  /** The source's own licence files, which the site republishes. */
  notice?: string;
}
