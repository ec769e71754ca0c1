import { tokensOf } from './argument.ts';
import type { Baseline, CommandResult } from './behaviour.ts';
import type { Grammar } from './command.ts';

/** How one server compares with the reference. The lists of names, and `differences`, are what it declares. */
export interface Compatibility {
  /** The name that the user gave it. */
  name: string;
  /** Such as "Redis 7.0.15", if it tells. */
  product?: string;
  /** The server whose replies it was compared with. */
  baseline?: Baseline;
  /** The others were compared with it. */
  isBaseline?: true;
  /** Every command of the reference, by name. */
  commands: Record<string, CommandStatus>;
  supported: string[];
  missing: string[];
  /** Subcommands of a container that it has, where it lists no subcommands at all. */
  unconfirmed: string[];
  /** Its commands that the reference lacks. */
  extra: string[];
  /** Among the supported. */
  differences: Difference[];
  /** If it was probed: what it did with the keywords of each data command. */
  options?: Record<string, Verdicts>;
  /** If it was probed: how the reference's examples went there. */
  examples?: {
    same: number;
    varies: number;
    skipped: number;
    differs: PageDivergence[];
    /** Those that fail on the baseline too, and so are the reference's fault. */
    mistaken?: PageDivergence[];
  };
}

export interface CommandStatus extends CommandResult {
  /** The examples of its page to which the server gave other replies. */
  examples?: Divergence[];
  /** Options that were not tried, and that the server does not list. */
  undeclared?: string[];
  /** The vendor's own words, as plain text. */
  note?: string;
}

/** With the route of the example's page. */
export type PageDivergence = Divergence & { page: string };

export interface Verdicts {
  accepted: string[];
  refused: string[];
  unknown: string[];
}

/** A call of an example to which a server gave another reply. */
export interface Divergence {
  call: string;
  expected: string;
  actual: string;
}

/** What one server said. Unlike a comparison, it stays true when the reference changes. */
export interface ServerRecord {
  name: string;
  product?: string;
  declared: Declaration[];
  /** `grammar` is a hash of the arguments from which the calls were written. */
  tried?: (Verdicts & { name: string; grammar: string })[];
  replayed?: PageReplay[];
  /** What `compared` was compared with. Without one, the reference's examples and reply types stood in. */
  baseline?: Baseline;
  compared?: (CommandResult & { name: string; grammar: string })[];
}

export interface Declaration {
  name: string;
  arity?: number;
  flags: string[];
  /** Absent if the arguments are not described. A list within is a choice that others may call a value. */
  options?: (string | string[])[];
}

export interface PageReplay {
  /** Its route. */
  page: string;
  /** A hash of the calls and the replies that were expected. */
  examples: string;
  same: number;
  varies: number;
  skipped: number;
  differs: Divergence[];
}

export interface Difference {
  command: string;
  arity?: { reference: number; server: number };
  flags?: Gap;
  options?: Gap;
}

/** What the server lacks, and what only it has. */
export interface Gap {
  missing: string[];
  extra: string[];
}

export function keywordsOf(command: Pick<Grammar, 'arguments'>): string[] {
  return [...new Set(tokensOf(command.arguments).map((token) => token.toUpperCase()))].filter(Boolean);
}

export function describeDifference({ arity, flags, options }: Difference): string {
  const gap = (noun: string, { missing = [], extra = [] }: Partial<Gap> = {}): string[] =>
    Object.entries({ no: missing, extra }).flatMap(([how, names]) =>
      names.length > 0 ? [`${how} ${noun}${names.length > 1 ? 's' : ''} ${names.join(', ')}`] : [],
    );
  return [
    ...gap('option', options),
    ...(arity ? [`arity ${arity.server}, not ${arity.reference}`] : []),
    ...gap('flag', flags),
  ].join('; ');
}
