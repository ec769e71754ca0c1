import type { Argument } from './argument.ts';
import type { Place } from './diagnostic.ts';
import type { Document, Passage } from './document.ts';
import type { ClientMethods } from './methods.ts';
import type { ReplyCases } from './replies.ts';

/** The part of a command that the matcher needs, small enough to put in a page. */
export interface Grammar {
  name: string;
  arguments: Argument[];
  arity?: number;
  since?: string;
  /** The module whose versions `since` and `history` give, as the metadata or the name's prefix tells. */
  module?: string;
  history?: Change[];
  /** Only a prefix of its subcommands, such as CLIENT. */
  container?: boolean;
  /** A line that could not be read, or the bare name if nothing tells the arguments. It is shown, and judges no call. */
  syntax?: string;
  /** What the source's text and examples leave open about the arguments. */
  doubts?: Doubt[];
  /** The page's syntax line, and where `arguments` refuse calls that it allows. Those pass too. */
  alsoTakes?: { arguments: Argument[]; refusals: Refusal[] };
}

/** Why some calls get no verdict. One of the optional fields tells which calls. */
export interface Doubt {
  reason: string;
  /** Another reading of the line: the calls that the two judge differently. */
  reading?: Argument[];
  /** A keyword that the grammar lacks, or whose arguments it lacks: the refused calls that have it. */
  keyword?: string;
  /** The calls that are refused as one of the page's own examples is. */
  refusal?: Refusal;
  /** No warning has told of it, so `check` still reports the examples that it covers. */
  unreported?: true;
}

export interface Refusal {
  /** The id of the argument that took the last good word, or the empty string. */
  after: string;
  /** What came next: a keyword in capitals, `value` or `end`. */
  found: string;
}

export interface Command extends Grammar {
  slug: string;
  summary: string;
  /** The page's `description`, where it is a formula and `summary` is from the text instead. */
  stockDescription?: string;
  group: string;
  complexity?: string;
  container: boolean;
  hidden: boolean;
  deprecated: boolean;
  deprecatedSince?: string;
  replacedBy?: string;
  history: Change[];
  flags: string[];
  aclCategories: string[];
  keySpecs: KeySpec[];
  /** Every key of the entry in redis-doc's spelling, unknown keys included. */
  metadata: Record<string, unknown>;
  /** Keywords that a written line has and the source's `arguments` lack, with the line's place and name. */
  syntaxMismatch?: Place & { label: string; keywords: string[] };
  /** The author's `syntax_fmt`, where the arguments were read from it. */
  ownSyntaxFmt?: string;
  /** Routes that redirect to its page. */
  aliases: string[];
  origin: Place;
  page?: Document;
  /** Text for a page that has no return section of its own. */
  replies?: Replies;
  /** What it can reply, read from `replies` or from the page. */
  replyCases?: ReplyCases;
  methods?: ClientMethods[];
}

interface Change {
  version: string;
  note: string;
}

export interface Replies {
  resp2?: Passage;
  resp3?: Passage;
}

export interface KeySpec {
  begin:
    | { type: 'index'; index: number }
    | { type: 'keyword'; keyword: string; startFrom: number }
    | { type: 'unknown' };
  find:
    | { type: 'range'; lastKey: number; step: number; limit: number }
    | { type: 'keynum'; countIndex: number; firstKey: number; step: number }
    | { type: 'unknown' };
  flags: string[];
  notes?: string;
}

/** Whether the arguments tell what a call takes. An empty list does only if the arity agrees. */
export function isDescribed({ name, arguments: list, arity, syntax }: Grammar): boolean {
  const length = name.split(' ').length;
  return syntax === undefined && (list.length > 0 || (arity ?? length) === length);
}

/** What to say under a syntax that is only the name, where that would read as "no arguments" and is not known to. */
export function noteOnBareSyntax(command: Grammar): string | undefined {
  const isBare = command.arguments.length === 0 && (command.syntax ?? command.name) === command.name;
  if (!isBare || isDescribed(command) || command.container) return undefined;
  return 'It may take arguments that are not shown here.';
}

export function isAdministrative({ flags, aclCategories }: Command): boolean {
  return flags.includes('admin') || aclCategories.includes('@admin');
}

/** `CLIENT` for `CLIENT KILL`, and the empty string for a name of one word. */
export function parentName(name: string): string {
  return name.slice(0, Math.max(0, name.lastIndexOf(' ')));
}

export function isSubcommandOf(name: string, parent: string): boolean {
  return name.startsWith(`${parent} `);
}

/** Upper case with single spaces. Servers write a subcommand as `client|kill`. */
export function commandName(written: string): string {
  return written
    .trim()
    .replace(/[\s|]+/g, ' ')
    .toUpperCase();
}

/** Orders by code point, because `localeCompare` differs between machines. */
export function compareText(a: string, b: string): number {
  return a < b ? -1 : Number(a > b);
}
