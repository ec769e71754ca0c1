// Validating a command is pure work on its draft, so a later build need not do it again.
import { isDeepStrictEqual } from 'node:util';
import type { Memory } from '../../cache/unchanged-pages.ts';
import type { Command } from '../../model/command.ts';
import { CmdrefError, type Place, type Problem, type Report } from '../../model/diagnostic.ts';
import { hashOfData } from '../../system/hash.ts';
import type { Entry } from '../layer.ts';
import type { Draft } from './draft.ts';
import { pageOf, toCommand } from './to-command.ts';

interface Work {
  /** The command, or why there is none. Its page is not kept, since the draft has that. */
  outcome: Command | Problem[];
  /** The command's keys in order, with the empty ones that JSON drops. */
  keys: (keyof Command)[];
  /** Of the outcome. An edit to the page's prose leaves it as it is, where the key of the work changes. */
  hash: string;
  warnings: Problem[];
  /** The fields whose place was asked for. They may move within their file while the draft stays the same. */
  places: [entry: number, path: (string | number)[], place: Place][];
}

/** A draft's command, or the faults that keep it from being one. */
export function recallCommand(draft: Draft, memory: Memory, report: Report): Command | Problem[] {
  const { page, entries } = draft;
  const key = memory.hash('command', { ...draft, page: memory.hashOfPage(page) });
  const holds = ({ places }: Work): boolean =>
    places.every(([entry, path, place]) => isDeepStrictEqual(entries[entry]?.placeOf?.(path), place));
  const { outcome, keys, hash, warnings } = memory.recall(key, () => workOn(draft), holds);
  warnings.forEach((warning) => report(warning));
  if (Array.isArray(outcome)) return outcome;
  memory.identify(outcome.arguments, `arguments-${hash}`);
  memory.identify(outcome.metadata, `metadata-${hash}`);
  memory.identify(outcome.keySpecs, `key-specs-${hash}`);
  const inOrder = Object.fromEntries(keys.map((name) => [name, outcome[name]]));
  return { ...inOrder, ...outcome, page: pageOf(draft) };
}

function workOn(draft: Draft): Work {
  const work: Work = { outcome: [], keys: [], hash: '', warnings: [], places: [] };
  const watched = ({ placeOf, ...entry }: Entry, index: number): Entry => {
    if (!placeOf) return entry;
    const notePlace: typeof placeOf = (path) => {
      const place = placeOf(path);
      work.places.push([index, path, place]);
      return place;
    };
    return { ...entry, placeOf: notePlace };
  };
  try {
    const entries = draft.entries.map(watched) as Draft['entries'];
    const command = toCommand({ ...draft, entries }, (warning) => work.warnings.push(warning));
    work.outcome = { ...command, page: undefined };
    work.hash = hashOfData(work.outcome);
    work.keys = Object.keys(command) as Work['keys'];
  } catch (error) {
    if (!(error instanceof CmdrefError)) throw error;
    work.outcome = error.diagnostics;
  }
  return work;
}
