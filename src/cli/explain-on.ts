// Reads the reference, and turns the values of `--on` into a judge of calls. No server is contacted.
import type { Memory } from '../cache/unchanged-pages.ts';
import type { RunOptions } from '../config/options.ts';
import {
  type Availability,
  callAvailability,
  type Target,
  type VersionTarget,
} from '../grammar/availability.ts';
import type { Match } from '../grammar/matcher/match.ts';
import { serverTargets } from '../grammar/server-target.ts';
import { finishReference } from '../markdown/finish.ts';
import type { Command } from '../model/command.ts';
import type { Compatibility } from '../model/compatibility.ts';
import { usageError } from '../model/diagnostic.ts';
import type { Reference } from '../model/reference.ts';
import { isUnreleased } from '../model/version.ts';
import { loadReference } from '../pipeline/stages/load-reference.ts';
import { ONLY_COMMANDS } from '../pipeline/stages/read-reference.ts';
import { withRememberingRun } from '../pipeline/stages/remembering.ts';
import type { Run } from '../pipeline/run.ts';
import { displayPath } from '../system/paths.ts';
import { unique } from '../text/data.ts';
import { didYouMean } from '../text/near-match.ts';

type Judge = (match: Match) => Availability;

interface Means {
  run: Run;
  memory: Memory;
  /** The compatibility file, if there is one. */
  record: Uint8Array | undefined;
}

type TargetFinder = (command: Command) => Target;

const NOT_A_COMMAND: Availability = { available: null, reason: 'The reference has no such command.' };

/** With no `--on`, there is no judge. */
export function readTargets(
  names: string[] | undefined,
  options: RunOptions,
): Promise<{ reference: Reference; judge?: Judge }> {
  return withRememberingRun('explain', { ...options, ...ONLY_COMMANDS }, async (run, inputs, memory) => {
    const reference = await loadReference(run, inputs, memory);
    run.checkpoint();
    const means = { run, memory, record: inputs.files.compatibilityFile };
    return { reference, judge: names && (await judgeOn(names, reference, means)) };
  });
}

async function judgeOn(names: string[], reference: Reference, means: Means): Promise<Judge> {
  const server = names.find((name) => !isVersion(name.slice(name.lastIndexOf('@') + 1)));
  const { commands } = reference;
  let targetOf: TargetFinder;
  if (server === undefined) targetOf = versionFinder(names, commands);
  else {
    const servers = await recordedServers(reference, means);
    targetOf = serverTargets(serverNamed(server, servers, displayPath(means.run.settings.compatibilityFile)));
    if (names.length > 1)
      throw usageError(
        `--on ${server} cannot go with another --on.`,
        "A server's record covers its modules.",
      );
  }
  const byName = new Map(commands.map((command) => [command.name, { command, target: targetOf(command) }]));
  return (match) => {
    const found = byName.get(match.command ?? '');
    return found ? callAvailability(found.command, found.target, match) : NOT_A_COMMAND;
  };
}

function isVersion(text: string): boolean {
  return /^v?\d+(\.\d+)*$/.test(text) || isUnreleased(text);
}

/** `names` are such as `6.2` and `json@2.4`. */
function versionFinder(names: string[], commands: Command[]): TargetFinder {
  const byModule = new Map<string | undefined, VersionTarget>();
  for (const name of names) {
    const at = name.lastIndexOf('@');
    const module = at === -1 ? undefined : moduleNamed(name.slice(0, at), commands);
    if (byModule.has(module))
      throw usageError(`--on gives two versions of ${module ?? 'the server'}.`, 'Run it once for each.');
    byModule.set(module, { version: name.slice(at + 1).replace(/^v/, ''), module });
  }
  // A version of something else judges nothing, and its reason says why.
  const [other = { version: '' }] = byModule.values();
  // In a reference of modules alone, a bare version can only be theirs.
  const bare = commands.every(({ module }) => module !== undefined) ? byModule.get(undefined) : undefined;
  return ({ module }) => byModule.get(module) ?? (bare ? { ...bare, module } : other);
}

/** A module also goes by the group or the prefix of its commands: `json` for ReJSON. */
function moduleNamed(name: string, commands: Command[]): string {
  const modulesOf = (list: Command[]): string[] => unique(list.flatMap(({ module }) => module ?? []));
  const modules = modulesOf(commands);
  const isMeant = (command: Command): boolean =>
    isSameName(command.group, name) || command.name.startsWith(`${name.toUpperCase()}.`);
  const meant = modulesOf(commands.filter(isMeant));
  const found = modules.find((one) => isSameName(one, name)) ?? (meant.length === 1 ? meant[0] : undefined);
  if (found !== undefined) return found;
  const groups = commands.flatMap(({ module, group }) => (module ? [group] : []));
  const listed = modules.length > 0 ? `It has ${modules.join(', ')}.` : 'It has no modules.';
  throw usageError(
    `The reference has no module "${name}".`,
    didYouMean(name, [...modules, ...groups]) ?? listed,
  );
}

async function recordedServers(
  reference: Reference,
  { run, memory, record }: Means,
): Promise<Compatibility[]> {
  if (!record) return [];
  const { compareServers } = await import('../pipeline/servers/compatibility.ts');
  // Whether a recorded result still holds depends on the pages' examples.
  const finished = finishReference(reference, { base: '/', guides: false, memory }, () => undefined);
  const recordsOnly = { ...run, settings: { ...run.settings, against: [], probe: false } };
  return (await compareServers(recordsOnly, finished, record)).compatibility;
}

function serverNamed(name: string, servers: Compatibility[], file: string): Compatibility {
  const found = servers.find((one) => one.name === name) ?? servers.find((one) => isSameName(one.name, name));
  if (found) return found;
  // A URL is not repeated, since it may have a password.
  const shown = name.includes('://') ? 'A URL' : `"${name}"`;
  const names = servers.map((one) => one.name);
  const advice =
    names.length > 0
      ? `It has ${names.join(', ')}.`
      : 'Give a version such as 6.2 or json@2.4, or record a server with "cmdref build --against <name> --probe".';
  throw usageError(
    `${shown} is neither a version nor a server of ${file}.`,
    didYouMean(name, names) ?? advice,
  );
}

function isSameName(a: string, b: string): boolean {
  return a.toLowerCase() === b.toLowerCase();
}
