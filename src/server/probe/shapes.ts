import type { Argument } from '../../model/argument.ts';

/** With more companions than this, their pairs are too many to try. */
const MOST_PAIRED = 8;

/** An argument, after the groups that hold it. */
export type Path = Argument[];

/** One way through a grammar. What is not chosen is left out if it may be, or is its first alternative. */
export interface Shape {
  chosen: Set<Argument>;
  /** How many times a repeatable argument is written. */
  repeats: number;
}

/** One word of a call: an argument's keyword, or its value. */
export interface Slot {
  argument: Argument;
  isKeyword: boolean;
}

export function pathsOf(list: Argument[], above: Path = []): Path[] {
  return list.flatMap((argument) => {
    const path = [...above, argument];
    return [path, ...pathsOf(argument.arguments, path)];
  });
}

export function slotsOf(list: Argument[], shape: Shape): Slot[] {
  return list
    .filter((argument) => !argument.optional || shape.chosen.has(argument))
    .flatMap((argument) => slotsOfOne(argument, shape));
}

/**
 * The shapes that hold an argument, plainest first. A keyword may need another (LIMIT needs BYSCORE)
 * or several keys, and no grammar says so. So it is tried alone, with each other argument, with pairs
 * of them, and with all.
 */
export function* shapesWith(path: Path, all: Path[]): Generator<Shape> {
  yield { chosen: new Set(path), repeats: 1 };
  yield { chosen: new Set(path), repeats: 2 };
  const others = all.filter((other) => isOpen(other) && !excludes(path, other));
  for (const other of others) yield { chosen: new Set([...path, ...other]), repeats: 1 };
  const paired = others.length <= MOST_PAIRED ? others : [];
  for (const [index, first] of paired.entries()) {
    for (const second of paired.slice(index + 1))
      yield { chosen: new Set([...path, ...first, ...second]), repeats: 1 };
  }

  const position = all.indexOf(path);
  const earlier = others.filter((other) => all.indexOf(other) < position);
  for (const companions of [earlier, others])
    yield { chosen: new Set([path, ...companions].flat()), repeats: 1 };
}

/** The nearest shapes without an argument: with a rival in its place, or with its optional part left out. */
export function shapesWithout(path: Path, { chosen, repeats }: Shape): Shape[] {
  const shapes: Shape[] = [];
  const replacing = (argument: Argument, ...added: Argument[]): Shape => ({
    chosen: new Set([...chosen, ...added].filter((other) => other !== argument)),
    repeats,
  });
  for (const [depth, argument] of [...path.entries()].reverse()) {
    const parent = path[depth - 1];
    if (parent?.type === 'oneof') {
      const rivals = parent.arguments.filter((rival) => rival !== argument);
      shapes.push(...rivals.map((rival) => replacing(argument, rival)));
    } else if (argument.optional) return [replacing(argument), ...shapes];
  }
  return shapes;
}

/** The shapes with nothing optional: one for each alternative of a required choice. */
export function plainShapes(all: Path[]): Shape[] {
  const required = all.filter((path) => isOpen(path) && path.every(({ optional }) => !optional));
  return [[], ...required].map((path) => ({ chosen: new Set(path), repeats: 1 }));
}

function slotsOfOne(argument: Argument, shape: Shape): Slot[] {
  const keyword = argument.token === undefined ? [] : [{ argument, isKeyword: true }];
  // Only the outermost repeats, or nested ones would multiply.
  const content = contentOf(argument, argument.multiple ? { ...shape, repeats: 1 } : shape);
  const again = argument.multipleToken ? [...keyword, ...content] : content;
  return [...keyword, ...content, ...(argument.multiple && shape.repeats > 1 ? again : [])];
}

function contentOf(argument: Argument, shape: Shape): Slot[] {
  const { type, arguments: parts, multiple } = argument;
  if (type === 'pure-token') return [];
  if (parts.length === 0) return [{ argument, isKeyword: false }];
  if (type === 'block') return slotsOf(parts, shape);
  const chosen = parts.filter((part) => shape.chosen.has(part));
  const taken = chosen.length === 0 ? parts.slice(0, 1) : chosen.slice(0, multiple ? undefined : 1);
  return taken.flatMap((part) => slotsOfOne(part, shape));
}

/** Whether a call may have the argument or not. */
export function isOpen(path: Path): boolean {
  return path.at(-1)?.optional === true || path.at(-2)?.type === 'oneof';
}

/** Whether the two part at a choice that is made only once. */
function excludes(path: Path, other: Path): boolean {
  const depth = path.findIndex((argument, index) => argument !== other[index]);
  const parent = path[depth - 1];
  return other[depth] !== undefined && parent?.type === 'oneof' && !parent.multiple;
}
