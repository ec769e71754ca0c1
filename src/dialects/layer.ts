import type { PageRule, PassedOver } from '../model/account.ts';
import type { Replies } from '../model/command.ts';
import type { Data } from '../text/data.ts';
import type { Place, Problem } from '../model/diagnostic.ts';
import type { Document } from '../model/document.ts';
import type { ClientMethods } from '../model/methods.ts';
import type { Credit, Finding, Guide, Listing } from '../model/reference.ts';

/** What one source adds to a reference, already in redis-doc's spelling. Later layers win. */
export interface Layer {
  /** By command name. */
  entries: Map<string, Entry>;
  /** By slug. */
  pages: Map<string, Document>;
  /** By command name. */
  replies: Map<string, Replies>;
  /** By slug. */
  methods: Map<string, ClientMethods[]>;
  /** By group id. */
  groups: Map<string, { title?: string; description?: string }>;
  guides: Guide[];
  files: string[];
  listings: Listing[];
  finding?: Finding;
  passedOver: PassedOver[];
  /** The `layout.pages` that is in force, or else one that names where the pages were found. */
  pageRules?: PageRule[];
  /** Slugs of pages that are drafts or could not be read, so they are not also called missing. */
  unreadable: string[];
  /** Why each page that could not be read was not. */
  faults: { slug: string; problems: Problem[] }[];
  /** The title that the source states for its reference. */
  title?: string;
  /** What its project is called, which serves where no title is stated. */
  project?: string;
  upstream?: string;
  partial?: boolean;
  credit?: Credit;
  /** Only this layer's commands exist: it comes from a running server. */
  exhaustive?: boolean;
  /** Names that are no command, whatever the other layers say. */
  ignored?: string[];
}

export interface Entry {
  /** A `null` value removes what an earlier layer said. */
  metadata: Data;
  origin: Place;
  /** Where one field was written. */
  placeOf?: (path: (string | number)[]) => Place;
  /** It is from `corrections` in the config file, so its syntax line is neither mended nor doubted. */
  isCorrection?: boolean;
}

export function emptyLayer(): Layer {
  return {
    entries: new Map(),
    pages: new Map(),
    replies: new Map(),
    methods: new Map(),
    groups: new Map(),
    guides: [],
    files: [],
    listings: [],
    passedOver: [],
    unreadable: [],
    faults: [],
  };
}
