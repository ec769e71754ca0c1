// The pipeline for programs.
import type { Diff } from './analysis/diff.ts';
import type { RunOptions } from './config/options.ts';
import type { Command } from './model/command.ts';
import { usageError } from './model/diagnostic.ts';
import * as writing from './pipeline/verbs/build.ts';
import * as checking from './pipeline/verbs/check.ts';
import * as comparing from './pipeline/verbs/diff.ts';
import type { Inspection } from './pipeline/verbs/inspect.ts';
import type { Result } from './pipeline/stages/write-outputs.ts';
import * as reading from './pipeline/stages/read-reference.ts';
import type { SearchResult } from './pipeline/verbs/search.ts';
import { checkedOptions } from './pipeline/checked-options.ts';

/** Writes `<slug>/index.md` for every command to `output`. */
export async function generate(options: RunOptions = {}): Promise<Result> {
  return writing.generate(checkedOptions(options));
}

/** Writes the site to `site`, and the Markdown too if `output` is given. */
export async function build(options: RunOptions = {}): Promise<Result> {
  return writing.build(checkedOptions(options));
}

/** Finds all that a build would, and checks examples and arities too. It throws only for wrong usage. */
export async function check(options: RunOptions = {}): Promise<checking.CheckResult> {
  return checking.check(checkedOptions(options));
}

/** Where each command was read and by what rule, and what was passed over. With a name, only that one. */
export async function inspect(options: RunOptions = {}, name?: string): Promise<Inspection> {
  if (name !== undefined && typeof name !== 'string')
    throw usageError("inspect takes the options, then a command's name as text.");
  return (await import('./pipeline/verbs/inspect.ts')).inspect(checkedOptions(options), name);
}

/** The commands of a source, for the syntax and matcher functions. */
export async function loadCommands(options: RunOptions = {}): Promise<Command[]> {
  return reading.loadCommands(checkedOptions(options));
}

/** Reads a source once, and gives a function that ranks its commands as the site's search does. */
export async function createSearch(options: RunOptions = {}): Promise<(query: string) => SearchResult[]> {
  return (await import('./pipeline/verbs/search.ts')).createSearch(checkedOptions(options));
}

/** The commands for one query, best first. */
export async function search(query: string, options: RunOptions = {}): Promise<SearchResult[]> {
  if (typeof query !== 'string')
    throw usageError('search takes the words to look for as text, then the options.');
  return (await createSearch(options))(query);
}

/** Compares two sources. Each is a folder, a JSON file, a server's URL, or a git or archive URL with an optional `#ref`. */
export async function diff(
  before: string,
  after: string,
  options: Pick<RunOptions, 'cacheDir' | 'onStage'> = {},
): Promise<Diff> {
  if (typeof before !== 'string' || typeof after !== 'string')
    throw usageError('diff takes two sources, each a path or a URL as text.');
  return comparing.diff(before, after, checkedOptions(options));
}
