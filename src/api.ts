// The pipeline for programs. The launcher and the flag parser guard the CLI; this guards the API.
import type { Diff } from './analysis/diff.ts';
import type { RunOptions } from './config/options.ts';
import { shapeFaults } from './config/shape.ts';
import type { Command } from './model/command.ts';
import { isData } from './text/data.ts';
import { CmdrefError, usageError } from './model/diagnostic.ts';
import { compareVersions } from './model/version.ts';
import * as writing from './pipeline/build.ts';
import * as checking from './pipeline/check.ts';
import type { Result } from './pipeline/write-outputs.ts';
import * as reading from './pipeline/inspect.ts';
import type { SearchResult } from './pipeline/search.ts';
import { buildInfo } from './system/build-info.ts';

/** Writes `<slug>/index.md` for every command to `output`. */
export async function generate(options: RunOptions = {}): Promise<Result> {
  return writing.generate(guarded(options));
}

/** Writes the site to `site`, and the Markdown too if `output` is given. */
export async function build(options: RunOptions = {}): Promise<Result> {
  return writing.build(guarded(options));
}

/** Finds all that a build would, and checks examples and arities too. It throws only for wrong usage. */
export async function check(options: RunOptions = {}): Promise<checking.CheckResult> {
  return checking.check(guarded(options));
}

/** The commands of a source, for the syntax and matcher functions. */
export async function loadCommands(options: RunOptions = {}): Promise<Command[]> {
  return reading.loadCommands(guarded(options));
}

/** Reads a source once, and gives a function that ranks its commands as the site's search does. */
export async function createSearch(options: RunOptions = {}): Promise<(query: string) => SearchResult[]> {
  return (await import('./pipeline/search.ts')).createSearch(guarded(options));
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
  return reading.diff(before, after, guarded(options));
}

function guarded<Given extends RunOptions>(options: Given): Given {
  const { node } = buildInfo();
  if (compareVersions(process.versions.node, node) < 0) {
    throw usageError(
      `Node ${process.versions.node} is too old: cmdref's API needs ${node} or later.`,
      'Only the cmdref command can switch to a newer Node by itself.',
    );
  }
  if (!isData(options)) throw usageError('The options must be an object.');
  const { config = false, onStage, ...keys } = options;
  const faults = shapeFaults(keys, 'The options');
  if (config !== false && typeof config !== 'string')
    faults.push({ message: 'config must be a path or false.' });
  if (onStage !== undefined && typeof onStage !== 'function')
    faults.push({ message: 'onStage must be a function.' });
  if (typeof keys.ref === 'number') faults.push({ message: 'ref must be text.' });
  if (faults.length > 0) throw new CmdrefError(faults.map((fault) => ({ ...fault, id: 'usage', file: '' })));
  return options;
}
