// Writes the calls with which a command is compared.
import { simplify } from '../../grammar/simplify.ts';
import { isNotation } from '../../grammar/notations.ts';
import type { Argument } from '../../model/argument.ts';
import type { Setup } from '../probe/data-commands.ts';
import { fill, isCount, isKey, KEYS } from '../probe/placeholders.ts';
import { isOpen, pathsOf, type Shape, shapesWith, type Slot, slotsOf } from '../probe/shapes.ts';
import { exampleCases } from './example-cases.ts';
import { fixturesFor } from './fixtures.ts';
import type { ComparedCommand } from './subject.ts';
import { isDatabase, isWait, valuesFor } from './values.ts';
import type { Case, Vocabulary } from './case.ts';

type Call = Omit<Case, 'setup'>;

const MOST_CASES = 600;
const MOST_COMBINED = 80;
/** Calls with several options are written with this many sets of values. */
const ROUNDS_COMBINED = 2;

export function casesFor(command: ComparedCommand, vocabulary: Vocabulary): Case[] {
  const { plain, varied, combined } = callsOf(command, vocabulary);
  const { filled, edges } = fixturesFor(command, vocabulary.commands);
  const [usual = []] = filled;
  const without = (key: string | undefined): Setup => usual.filter((call) => !call.includes(key ?? ''));
  const on = (setups: Setup[], calls: Call[]): Case[] =>
    setups.flatMap((setup) => calls.map((call) => caseOf(setup, call)));

  // A call that finds nothing waits for the server's next tick, so few such calls are made.
  const prompt = plain.filter(({ mayWait }, index) => !mayWait || index === 0);
  const cases = [
    ...on(filled, plain),
    ...on([[]], prompt),
    ...on([without(KEYS[1])], plain),
    ...on([without(KEYS[0]), ...edges], prompt),
    ...exampleCases(command, vocabulary),
    ...on([usual], [...varied, ...combined]),
    ...on(
      [...filled.slice(1), []],
      varied.filter(({ mayWait }) => !mayWait),
    ),
  ];
  const distinct = new Map(cases.map((one) => [JSON.stringify([one.setup, one.call]), one]));
  return [...distinct.values()].slice(0, MOST_CASES);
}

/** Only the keys that the call names are made. One that names none, such as SCAN, gets them all. */
function caseOf(setup: Setup, written: Call): Case {
  const { call } = written;
  const keys = KEYS.filter((key) => call.includes(key));
  const needed = setup.filter((words) => keys.length === 0 || keys.some((key) => words.includes(key)));
  return { ...written, setup: needed };
}

/** `plain` has each option alone, `varied` gives those each value in turn, and `combined` has several options. */
function callsOf(
  command: ComparedCommand,
  { match }: Vocabulary,
): Record<'plain' | 'varied' | 'combined', Call[]> {
  const list = command.arguments.map(simplify);
  const paths = pathsOf(list);
  const shown = (command.examples ?? [])
    .flatMap(({ calls }) => calls.map(match))
    .flatMap((found) => (found.valid && found.command === command.name ? found.words : []));
  const values = new Map(paths.flat().map((argument) => [argument, valuesFor(argument, command, shown)]));

  const write = ({ chosen, repeats }: Shape, pick: (argument: Argument) => number): Call => {
    const slots = slotsOf(list, { chosen, repeats });
    const words = fill(slots, { keyTypes: [], round: 0, repeats });
    const seen = new Set<Argument>();
    for (const [index, { argument }] of slots.entries()) {
      if (!isFree(slots[index])) continue;
      const own = values.get(argument) ?? [];
      // A repeat takes the next value.
      words[index] = own[(pick(argument) + Number(seen.has(argument))) % own.length] ?? '';
      seen.add(argument);
    }
    const database = words.find((word, at) => word !== '0' && slots[at] && isDatabaseSlot(slots[at]));
    return {
      call: [...command.name.split(' '), ...words],
      options: [...new Set(words.filter((word, at) => slots[at]?.isKeyword === true || isNotation(word)))],
      database,
      mayWait: slots.some(({ argument }) => isWait(argument)),
    };
  };

  const open = paths.filter(isOpen);
  const alone = [[], ...open].map((path): Shape => ({ chosen: new Set(path), repeats: 1 }));
  const repeated = alone.map((shape) => ({ ...shape, repeats: 2 }));
  const varied = alone.flatMap((shape, index) => {
    const free = slotsOf(list, shape).filter(isFree);
    const countOf = ({ argument }: Slot): number => values.get(argument)?.length ?? 0;
    const together = range(Math.max(0, ...free.map(countOf))).map((round) => write(shape, () => round));
    const own = free.filter(({ argument }) => index === 0 || isWithin(argument, open[index - 1]?.at(-1)));
    const singly = own.flatMap((slot) =>
      range(countOf(slot)).map((round) =>
        write(shape, (argument) => (argument === slot.argument ? round : 0)),
      ),
    );
    return [...together, ...singly];
  });
  const combined = open
    .flatMap((path) => [...shapesWith(path, paths)])
    .flatMap((shape) => range(ROUNDS_COMBINED).map((round) => write(shape, () => round)));
  const distinct = [...new Map(combined.map((one) => [one.call.join(' '), one])).values()];
  return {
    plain: [...alone, ...repeated].map((shape) => write(shape, () => 0)),
    varied,
    combined: distinct.sort((a, b) => a.options.length - b.options.length).slice(0, MOST_COMBINED),
  };
}

/** Whether any value may stand there. Keys and counts of arguments follow from the rest of the call. */
function isFree(slot: Slot | undefined): boolean {
  return slot !== undefined && !slot.isKeyword && !isKey(slot.argument) && !isCount(slot.argument);
}

function isDatabaseSlot(slot: Slot): boolean {
  return isFree(slot) && isDatabase(slot.argument);
}

function isWithin(argument: Argument, group: Argument | undefined): boolean {
  return argument === group || (group?.arguments ?? []).some((part) => isWithin(argument, part));
}

function range(length: number): number[] {
  return Array.from({ length }, (_, index) => index);
}
