import { tokensOf } from './argument.ts';
import type { Baseline, CommandResult } from './behaviour.ts';
import type { Grammar } from './command.ts';

/** How one server compares with the reference. All but `options` and `examples` is what it declares. */
export interface Compatibility {
  /** The name that the user gave it. */
  name: string;
  /** Such as "Redis 7.0.15", if it tells. */
  product?: string;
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
  examples?: { same: number; varies: number; skipped: number; differs: (Divergence & { page: string })[] };
}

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

export function summarize({ supported, missing, unconfirmed, extra, differences }: Compatibility): string {
  const unlisted = unconfirmed.length > 0 ? `, ${unconfirmed.length} not listed` : '';
  return `${supported.length} supported (${differences.length} with differences), ${missing.length} missing${unlisted}, ${extra.length} extra`;
}

/** What came of the probe, if there was one. */
export function summarizeProbe({ options, examples }: Compatibility): string | undefined {
  if (!options) return undefined;
  const count = (verdict: keyof Verdicts): string =>
    `${Object.values(options).flatMap((verdicts) => verdicts[verdict]).length} ${verdict}`;
  const keywords = `keywords: ${count('accepted')}, ${count('refused')}, ${count('unknown')}`;
  if (!examples) return keywords;
  const { same, varies, skipped, differs } = examples;
  return `${keywords}; examples: ${same} the same, ${varies} varying, ${skipped} skipped, ${differs.length} different`;
}
