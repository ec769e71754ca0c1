// Questions that several rules ask of a candidate.
import type { KnownCommands } from '../../pages/names.ts';
import { takesKey } from '../../syntax-line/call-or-syntax.ts';
import type { Candidate } from '../candidate.ts';
import { isSpelledAsName } from '../spelling.ts';

/** What the candidates that stand side by side have shown when each was judged alone. */
export interface Peers {
  /** How many there are, and how many of them are written as names. */
  count: number;
  named: number;
  /** How many are commands on their own evidence, are in the metadata, and are Redis's own. */
  commands: number;
  known: number;
  wellKnown: number;
  /** How many have a syntax line, and how many of those have a dotted name. */
  lines: number;
  dottedLines: number;
  /** How many of the commands have each `styleOf`. */
  commandStyles: Map<string, number>;
  /** The same for all of them. */
  styles: Map<string, number>;
}

export interface Surroundings {
  known: KnownCommands;
  /** A server or an overlay may yet name the pages. */
  awaitsNames: boolean;
  isIgnored: (candidate: Candidate) => boolean;
  siblings: (candidate: Candidate) => Peers;
  cousins: (candidate: Candidate) => Peers;
  /** The command in whose page or section it lies. */
  within: (candidate: Candidate) => Candidate | undefined;
}

/** Two titles have one style if only their names differ, as in "jarput 命令" and "JARTAKE 命令". */
export function styleOf(candidate: Candidate): string {
  if (candidate.wording !== '') return candidate.wording;
  return isSpelledAsName(candidate) ? 'name' : candidate.spelling;
}

export function isKnown({ name }: Candidate, { known }: { known: KnownCommands }): boolean {
  return known.metadataOf(name) !== undefined;
}

/** Its syntax line could be no option's or clause's: the name is dotted, it takes a key, or the text calls it. */
export function hasOwnSyntax({ syntax, spelling, call }: Candidate): boolean {
  return syntax !== undefined && (spelling === 'dotted' || takesKey(syntax.text) || call === 'prompted');
}

/** It lies where a maintainer keeps commands: in a folder or a file that is named for them, or in the README. */
export function isInReference({ file }: Candidate): boolean {
  return file.kind === 'commands' || file.kind === 'readme';
}

/** A README or an index is about more than one command, and an untitled page may still get its name from a server. */
export function cannotBePage(candidate: Candidate, { awaitsNames }: Surroundings): boolean {
  if (candidate.shape !== 'page') return false;
  const { file, isTitled } = candidate;
  return file.isIndex || file.kind === 'readme' || (awaitsNames && !isTitled);
}

/** The words in capitals of a syntax line, after the name. */
export function keywordsOf({ name, syntax }: Candidate): string[] {
  const words = syntax?.text.match(/(?<![\w.-])[A-Z][A-Z\d_-]+(?![\w.-])/g) ?? [];
  const own = name.split(' ');
  return words.filter((word) => !own.includes(word));
}

export function isMostOf(part: number, whole: number): boolean {
  return part > 0 && 2 * part >= whole;
}
