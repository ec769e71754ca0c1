import type { Command } from '../model/command.ts';
import { oneLine } from '../text/escape.ts';
import { describeKeySpec } from '../grammar/glossary.ts';
import { fullVersion } from '../model/version.ts';
import { type ArgumentChange, diffArguments } from './argument-diff.ts';
import { gapBetween } from './compatibility.ts';

const WORD_SETS = ['flags', 'ACL categories'];

export interface Diff {
  added: string[];
  removed: string[];
  deprecated: { command: string; since?: string; replacedBy?: string }[];
  changed: CommandChange[];
  /** Commands whose summary, complexity or placeholders are worded differently. */
  reworded: string[];
}

export interface CommandChange {
  command: string;
  arguments: ArgumentChange[];
  /** Other facts, each as text before and after. A set of words also has what it gained and lost. */
  fields: { field: string; old: string; new: string; added?: string[]; removed?: string[] }[];
  /** New entries of its history. */
  notes: string[];
}

export function diffCommands(before: Command[], after: Command[]): Diff {
  const [old, now] = [
    new Map(before.map((command) => [command.name, command])),
    new Set(after.map(({ name }) => name)),
  ];
  // A dialect that never tells of history or deprecation has not removed them.
  const bothTell = (has: (command: Command) => boolean): boolean => before.some(has) && after.some(has);
  const tells = {
    history: bothTell(({ history, arity }) => history.length > 0 || arity !== undefined),
    deprecation: bothTell(({ deprecated, arity }) => deprecated || arity !== undefined),
  };
  const diff: Diff = {
    added: [...now].filter((name) => !old.has(name)),
    removed: [...old.keys()].filter((name) => !now.has(name)),
    deprecated: [],
    changed: [],
    reworded: [],
  };
  for (const command of after) {
    const { name, deprecated, deprecatedSince, replacedBy } = command;
    const was = old.get(name);
    if (!was) continue;
    if (deprecated && !was.deprecated)
      diff.deprecated.push({
        command: name,
        since: deprecatedSince,
        replacedBy: replacedBy && asText(replacedBy),
      });
    const edits =
      was.syntax === undefined && command.syntax === undefined
        ? diffArguments(was.arguments, command.arguments)
        : [];
    const versions = was.history.map(({ version }) => fullVersion(version));
    const change: CommandChange = {
      command: name,
      arguments: edits.filter(({ kind }) => kind !== 'renamed'),
      fields: [
        ...fieldChanges(was, command),
        ...(tells.deprecation && was.deprecated && !deprecated
          ? [{ field: 'deprecated', old: 'yes', new: 'no' }]
          : []),
      ],
      notes: command.history
        .filter(({ version }) => tells.history && !versions.includes(fullVersion(version)))
        .map(({ version, note }) => `${version}: ${asText(note)}`),
    };
    if (change.arguments.length + change.fields.length + change.notes.length > 0) diff.changed.push(change);
    const wording = ({ summary, complexity = '' }: Command): string => oneLine(`${summary} ${complexity}`);
    if (wording(was) !== wording(command) || edits.length > change.arguments.length) diff.reworded.push(name);
  }
  return diff;
}

/** Only what both sides state is compared, and lists in any order. */
function fieldChanges(was: Command, now: Command): CommandChange['fields'] {
  const factsOf = (command: Command): Record<string, string[]> => ({
    since: command.since ? [fullVersion(command.since)] : [],
    group: command.metadata.group === undefined ? [] : [command.group],
    arity: command.arity ? [String(command.arity)] : [],
    flags: command.flags,
    'ACL categories': command.aclCategories,
    keys: command.keySpecs.map((spec) => describeKeySpec(spec, command.name)),
    syntax: command.syntax ? [oneLine(command.syntax)] : [],
  });
  const old = factsOf(was);
  return Object.entries(factsOf(now)).flatMap(([field, values]) => {
    const earlier = old[field] ?? [];
    const gap = earlier.length > 0 && values.length > 0 ? gapBetween(earlier, values) : undefined;
    if (!gap) return [];
    const change = { field, old: earlier.toSorted().join(' '), new: values.toSorted().join(' ') };
    return [WORD_SETS.includes(field) ? { ...change, added: gap.extra, removed: gap.missing } : change];
  });
}

/** Release notes keep the code spans, and have no use for a site's links. */
function asText(markdown: string): string {
  return oneLine(markdown.replace(/\[([^\]]*)\]\([^)]*\)/g, '$1').replaceAll('`!', '`'));
}
