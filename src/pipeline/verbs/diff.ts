import { existsSync, statSync } from 'node:fs';
import { resolve } from 'node:path';
import { type Diff, diffCommands } from '../../analysis/diff.ts';
import type { Options, RunOptions } from '../../config/options.ts';
import type { Command } from '../../model/command.ts';
import { isServerUrl } from '../../server/address.ts';
import { loadCommands } from '../stages/read-reference.ts';

export async function diff(
  before: string,
  after: string,
  { cacheDir, onStage }: Pick<RunOptions, 'cacheDir' | 'onStage'> = {},
): Promise<Diff> {
  const load = (source: string): Promise<Command[]> =>
    loadCommands({ config: false, cacheDir, onStage, ...optionsFor(source) });
  return diffCommands(await load(before), await load(after));
}

/** Tells what kind of source an operand is. */
function optionsFor(source: string): Options {
  if (existsSync(source)) {
    const stats = statSync(source);
    if (stats.isFile()) return { commands: source };
    return stats.isSocket() ? { server: resolve(source) } : { local: source };
  }
  if (isServerUrl(source)) return { server: source };
  const [, repo = source, ref] = /^(.*)#([^#@]+)$/s.exec(source) ?? [];
  if (/^https?:.*\.(tar|tar\.gz|tgz|zip|json)(\?|$)/i.test(repo)) return { remote: true, repo };
  return ref !== undefined || /^[a-z+]+:\/\/|^\w+@/.test(repo)
    ? { clone: true, repo, ref }
    : { local: source };
}
