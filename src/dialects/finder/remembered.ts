// A file's candidates depend on that file and the known names alone, so a later build or another thread can give them.
import type { Memory, Step } from '../../cache/unchanged-pages.ts';
import { type KnownCommands, knownCommands } from '../pages/names.ts';
import type { Candidate, SourceFile } from './candidate.ts';
import { gather } from './gather.ts';
import { mayHoldCommands } from './glance.ts';

/** In characters. A shorter file is searched sooner than it is handed to another thread. */
const LONG_FILE = 5000;

/** How closely a file is looked at. */
export interface Look {
  file: SourceFile;
  isThorough: boolean;
  /** A glance may rule the file out. */
  mayGlance: boolean;
  isBesideMetadata: boolean;
}

interface KeyedLook extends Look {
  key: string;
}

interface Gathering {
  looks: KeyedLook[];
  names: string[];
}

/** Its parent is a place in the same list. */
type Remembered<Shape = Candidate> = Shape extends Candidate
  ? Omit<Shape, 'file' | 'parent' | 'children'> & { parent?: number }
  : never;

/** The candidates of each file. */
export function gatherAll(wanted: Look[], known: KnownCommands, memory: Memory): Candidate[][] {
  const everyName = memory.hash(known.names);
  const looks = wanted.map(({ file, ...how }): KeyedLook => {
    const key = memory.hash('candidates', everyName, how, { ...file, page: memory.hashOfPage(file.page) });
    return { key, file, ...how };
  });
  const isLong = ({ file }: Look): boolean => file.page.text.length > LONG_FILE && !file.fault;
  const callOff = memory.lookAhead('candidates', (): Gathering => ({
    looks: looks.filter(isLong),
    names: known.names,
  }));
  const recall = recaller(known, memory);
  // The short files come first, so that the other thread has started by the time of the long ones.
  looks.filter((look) => !isLong(look)).forEach(recall);
  const candidates = looks.map((look) => fromRemembered(recall(look), look.file));
  callOff();
  return candidates;
}

export function gatheringSteps({ looks, names }: Gathering, memory: Memory): Step[] {
  const recall = recaller(knownCommands(new Map(names.map((name) => [name, {}]))), memory);
  return looks.map((look) => () => recall(look));
}

function recaller(known: KnownCommands, memory: Memory): (look: KeyedLook) => Remembered[] {
  return ({ key, file, isThorough, mayGlance, isBesideMetadata }) =>
    memory.recall(key, () => {
      const isRuledOut = mayGlance && !mayHoldCommands(file, known, isBesideMetadata);
      return isRuledOut ? [] : toRemembered(gather(file, known, isThorough));
    });
}

function toRemembered(candidates: Candidate[]): Remembered[] {
  const places = new Map(candidates.map((candidate, place) => [candidate, place]));
  return candidates.map(({ file: _file, children: _children, parent, ...evidence }) => ({
    ...evidence,
    parent: parent && places.get(parent),
  }));
}

/** Each candidate becomes a child of all that it lies in. Parents must come first. */
function fromRemembered(remembered: Remembered[], file: SourceFile): Candidate[] {
  const candidates: Candidate[] = [];
  for (const evidence of remembered) {
    const parent = evidence.parent === undefined ? undefined : candidates[evidence.parent];
    const candidate: Candidate = { ...evidence, file, parent, children: [] };
    for (let above = parent; above; above = above.parent) above.children.push(candidate);
    candidates.push(candidate);
  }
  return candidates;
}
