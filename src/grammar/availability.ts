// Whether a version or a server has a command, its arguments and a call. What is not known is null.
import type { Grammar } from '../model/command.ts';
import { proofsOf } from '../model/support.ts';
import { compareVersions, isUnreleased } from '../model/version.ts';
import { once, plural } from '../text/data.ts';
import { clauseOf, isInside } from './argument-nodes.ts';
import { datedArguments, needsOf } from './matcher/lowest-version.ts';
import type { LabelledWord, Match } from './matcher/match.ts';
import { notationOf } from './notations.ts';
import type { ServerTarget } from './server-target.ts';

/** A version of the reference or, with `module`, of that module. */
export interface VersionTarget {
  version: string;
  module?: string;
}

export type Target = VersionTarget | ServerTarget;

/** Something that a target lacks, in the reference's words. `since` is the version that brought it. */
export interface Lack {
  what: string;
  since?: string;
}

export interface Availability {
  available: boolean | null;
  /** Plain text, which has no key or value of the call. */
  reason: string;
  /** The server has the command, and `reason` tells how its behaviour differs. */
  differs?: true;
  /** The options that make a call fail. Absent if the whole command is lacking. */
  lacks?: (Lack & { reason: string })[];
}

/** Whether a version has what came in `since`. `6.2` is the latest 6.2.x, and `6` the latest 6.0.x. */
export function versionHas(version: string, since: string): boolean {
  return verdictsOn(version)(since);
}

/** Remembered, since a capture asks about the same few versions for each of its lines. */
const verdictsOn = once((version: string) => {
  const [, major, minor = '0'] = /^v?(\d+)(?:\.(\d+))?$/.exec(version) ?? [];
  const latest = major === undefined ? version : `${major}.${minor}.${Number.MAX_SAFE_INTEGER}`;
  return once((since: string) => compareVersions(since, latest) <= 0);
});

export function commandAvailability(grammar: Grammar, target: Target): Availability {
  return 'support' in target ? commandOnServer(grammar, target) : commandInVersion(grammar, target);
}

/** The arguments that the target lacks, by id, with all that is within them. None if it lacks the command. */
export function lackingArguments(grammar: Grammar, target: Target): Map<string, Lack> {
  const lacking = new Map<string, Lack>();
  if (commandAvailability(grammar, target).available === false) return lacking;
  const dated = [...datedArguments(grammar).values()];
  for (const { node, need } of dated) {
    const what = node.argument.token?.toUpperCase() ?? '';
    if (!('support' in target)) {
      if (need && isOwnVersion(grammar, target) && !versionHas(target.version, need.since))
        lacking.set(node.id, need);
    } else if (!lacking.has(node.id) && target.support.lacks.some((one) => one.toUpperCase() === what)) {
      for (const inner of dated.filter((one) => isInside(one.node, clauseOf(node))))
        lacking.set(inner.node.id, { what, since: need?.since });
    }
  }
  return lacking;
}

/** `match` is a call of the command that `grammar` describes. */
export function callAvailability(grammar: Grammar, target: Target, match: Match): Availability {
  const command = commandAvailability(grammar, target);
  if (command.available === false) return command;
  if (match.valid === false) return unknown('The call is not valid by this reference.');
  // Where the whole call is in doubt, its labels are guesses.
  const checked = match.words.slice(0, match.valid ? undefined : (match.uncheckedFrom ?? 0));
  const refusal =
    'support' in target
      ? (refusalByServer(grammar, target, checked) ?? refusalByArity(grammar, target, match))
      : refusalByVersion(grammar, target, checked);
  if (refusal) return refusal;
  if (command.available === null) return command;
  const given = match.words.filter(({ role }) => role !== 'command');
  if (given.length === 0) return command;
  if (match.valid === null || given.some(({ id }) => id === undefined))
    return unknown(
      `${nameOf(target)} has ${grammar.name}, but the reference does not tell of these arguments.`,
    );
  return 'support' in target ? (doubtOfKeywords(grammar, target, given) ?? command) : command;
}

function commandInVersion(grammar: Grammar, target: VersionTarget): Availability {
  const { name, since, module } = grammar;
  if (!isOwnVersion(grammar, target))
    return unknown(
      module
        ? `${name} is of the ${module} module, whose versions are its own.`
        : `${name} is not of the ${target.module} module.`,
    );
  if (since === undefined) return unknown(`The reference does not say which version brought ${name}.`);
  return versionHas(target.version, since)
    ? { available: true, reason: `${nameOf(target)} has ${name}.` }
    : { available: false, reason: describeNeed(name, since, module) };
}

function commandOnServer({ name }: Grammar, { support, isListed }: ServerTarget): Availability {
  const { server, status } = support;
  if (status === 'missing') return { available: false, reason: `${server} does not have ${name}.` };
  if (status === 'untried')
    return isListed
      ? { available: true, reason: `${server} lists ${name}. It was not tested.` }
      : unknown(`${name} was not tested on ${server}, which does not confirm that it has it.`);
  if (status !== 'differs') return { available: true, reason: `${server} has ${name}.` };
  const [proof] = proofsOf(support);
  const how =
    proof && ` ${proof.calls.join('; ')} gives ${proof.actual}. ${proof.authority} gives ${proof.expected}.`;
  return {
    available: true,
    differs: true,
    reason: `${server} has ${name}, but it differs.${how?.replace(/\s+/g, ' ') ?? ''}`,
  };
}

function refusalByVersion(
  grammar: Grammar,
  target: VersionTarget,
  words: LabelledWord[],
): Availability | undefined {
  if (!isOwnVersion(grammar, target)) return undefined;
  const newer = needsOf(grammar, words).filter(({ since }) => !versionHas(target.version, since));
  if (newer.length === 0) return undefined;
  const distinct = new Map(newer.map((need) => [need.what, need]));
  return refusedFor(
    [...distinct.values()].map(({ what, since }) => ({
      what,
      since,
      reason: describeNeed(`${grammar.name} with ${what}`, since, target.module),
    })),
  );
}

function refusalByServer(
  { name }: Grammar,
  { support }: ServerTarget,
  words: LabelledWord[],
): Availability | undefined {
  const used = support.lacks.filter((option) => words.some((word) => isUseOf(option, word)));
  if (used.length === 0) return undefined;
  return refusedFor(
    used.map((what) => {
      const verb = support.undeclared?.includes(what) ? 'does not list' : 'refuses';
      return { what, reason: `${support.server} ${verb} ${name} with ${what}.` };
    }),
  );
}

/** An arity counts the command's name too, and `-3` means three words or more. */
function refusalByArity(
  { name }: Grammar,
  { support, arity }: ServerTarget,
  { words }: Match,
): Availability | undefined {
  if (arity === undefined) return undefined;
  const fits = arity < 0 ? words.length >= -arity : words.length === arity;
  if (fits) return undefined;
  const count = plural(Math.abs(arity) - name.split(' ').length, 'argument');
  const bound = arity < 0 ? 'at least' : 'exactly';
  return { available: false, reason: `${support.server} lists ${name} with ${bound} ${count}.` };
}

/** Why it is not known whether a server takes the keywords among `words`. */
function doubtOfKeywords(
  { name }: Grammar,
  { support, unsettled = [] }: ServerTarget,
  words: LabelledWord[],
): Availability | undefined {
  const keywords = words.filter(({ role }) => role === 'token');
  if (support.status === 'untried' && keywords.length > 0)
    return unknown(`${support.server} lists ${name}, but its options were not tested.`);
  const used = unsettled.filter((option) => keywords.some((word) => isUseOf(option, word)));
  if (used.length === 0) return undefined;
  return unknown(
    `${support.server} has ${name}, but the tests did not show that it takes ${used.join(' or ')}.`,
  );
}

function refusedFor(lacks: NonNullable<Availability['lacks']>): Availability {
  return { available: false, reason: lacks.map(({ reason }) => reason).join(' '), lacks };
}

/** An option is a keyword, or a sample of a notation for values: `(1` stands for `(2.5` too. */
function isUseOf(option: string, { text, role, type }: LabelledWord): boolean {
  if (role === 'token') return text.toUpperCase() === option.toUpperCase();
  const notation = notationOf(option);
  return role === 'value' && type !== 'key' && notation !== undefined && notation === notationOf(text);
}

function isOwnVersion(grammar: Grammar, target: VersionTarget): boolean {
  return grammar.module === target.module;
}

function describeNeed(what: string, since: string, module: string | undefined): string {
  const version = isUnreleased(since) ? 'an unreleased version' : `version ${since}`;
  return `${what} needs ${version}${module ? ` of the ${module} module` : ''}.`;
}

function nameOf(target: Target): string {
  return 'support' in target ? target.support.server : `${target.module ?? 'Version'} ${target.version}`;
}

function unknown(reason: string): Availability {
  return { available: null, reason };
}
