import {
  Choice,
  type FakeSVG,
  OneOrMore,
  Options,
  Sequence,
  Skip,
  Stack,
  Terminal,
} from '@prantlf/railroad-diagrams';
import { eastAsianWidth } from 'get-east-asian-width';
import { type Argument, argumentId, isGroup } from '../../model/argument.ts';
import type { Grammar } from '../../model/command.ts';
import { shownArguments } from '../simplify.ts';
import { tokenText } from '../syntax/print.ts';
import { partName } from './part-name.ts';

// 7.8 px is the advance of the 13 px monospace font that the style sheet gives to labels.
Object.assign(Options, { AR: 8, VS: 7, CHAR_WIDTH: 7.8, INTERNAL_ALIGNMENT: 'left' });

const GAP = 20;
const ROW_MARGIN = 4;
const CHOICE_WIDTH = Options.AR * 4;
const LOOP_WIDTH = Options.AR * 2;
const STACK_WIDTH = Options.AR * 2;

export type BoxKind = 'command' | 'token' | 'value' | 'part';

export class Box extends Terminal {
  readonly label: string;
  readonly kind: BoxKind;
  readonly id: string;

  constructor(label: string, kind: BoxKind, id: string) {
    super(label);
    this.label = label;
    this.kind = kind;
    this.id = id;
    this.width = Math.ceil(labelWidth(label)) + GAP - 2;
    this.up = this.down = 12;
  }
}

/** A Chinese character or an emoji takes the room of two letters. */
function labelWidth(label: string): number {
  let columns = 0;
  for (const character of label) columns += eastAsianWidth(character.codePointAt(0) ?? 0);
  return columns * Options.CHAR_WIDTH;
}

/** The main track, or a group that was too deep or too wide and is drawn on its own below. */
export interface Track {
  title?: string;
  rails: FakeSVG;
}

type Shape =
  | { kind: 'box'; label: string; box: BoxKind; id: string }
  | { kind: 'sequence' | 'choice'; parts: Shape[] }
  | { kind: 'optional' | 'loop'; part: Shape }
  | { kind: 'group'; name: string; id: string; part: Shape };

/** A group that is drawn apart, under a title that no other has. */
type Group = Extract<Shape, { kind: 'group' }> & { title: string };

export function layOutTracks(command: Grammar, width: number): Track[] {
  const name: Shape = { kind: 'box', label: command.name, box: 'command', id: '' };
  const main = sequence([name, ...shapesOf(shownArguments(command), '')]);
  const detached: Group[] = [];
  const tracks: Track[] = [{ rails: fit(main, width, detached) }];
  for (const group of detached) tracks.push({ title: group.title, rails: fit(group.part, width, detached) });
  return tracks;
}

function shapesOf(list: Argument[], parentId: string): Shape[] {
  return list.map((argument, index) => shapeOf(argument, argumentId(parentId, index)));
}

function shapeOf(argument: Argument, id: string): Shape {
  const label = tokenText(argument);
  const token: Shape[] = label === undefined ? [] : [{ kind: 'box', label, box: 'token', id }];
  const body = bodyOf(argument, id);
  const loop = (parts: Shape[]): Shape => ({ kind: 'loop', part: sequence(parts) });
  let shape = sequence([...token, ...body]);
  if (argument.multiple) {
    const tokenRepeats = argument.multipleToken || body.length === 0;
    shape = tokenRepeats ? loop([shape]) : sequence([...token, loop(body)]);
  }
  return argument.optional ? { kind: 'optional', part: shape } : shape;
}

function bodyOf(argument: Argument, id: string): Shape[] {
  if (argument.type === 'pure-token') return [];
  if (!isGroup(argument)) return [{ kind: 'box', label: argument.display, box: 'value', id }];
  const parts = shapesOf(argument.arguments, id);
  const part: Shape = argument.type === 'oneof' ? { kind: 'choice', parts } : sequence(parts);
  return [{ kind: 'group', name: partName(argument), id, part }];
}

function sequence(parts: Shape[]): Shape {
  return parts.length === 1 && parts[0] ? parts[0] : { kind: 'sequence', parts };
}

/** Without `detached`, no group may leave, and the result can be wider than asked. */
function fit(shape: Shape, width: number, detached?: Group[]): FakeSVG {
  switch (shape.kind) {
    case 'box':
      return new Box(shape.label, shape.box, shape.id);
    case 'loop':
      return new OneOrMore(fit(shape.part, width - LOOP_WIDTH, detached));
    case 'choice':
      return choice(
        0,
        shape.parts.map((part) => fit(part, width - CHOICE_WIDTH, detached)),
      );
    case 'optional': {
      const inner = shape.part.kind === 'group' ? shape.part.part : shape.part;
      const merged = inner.kind === 'choice' && isReadable(fit(inner, width), width);
      const parts = merged ? inner.parts : [shape.part];
      return choice(1, [new Skip(), ...parts.map((part) => fit(part, width - CHOICE_WIDTH, detached))]);
    }
    case 'group': {
      const whole = fit(shape.part, width);
      if (!detached || isReadable(whole, width)) return whole;
      const namesakes = detached.filter(({ name }) => name === shape.name).length;
      const title = namesakes === 0 ? shape.name : `${shape.name} ${namesakes + 1}`;
      detached.push({ ...shape, title });
      return new Box(title, 'part', shape.id);
    }
    case 'sequence':
      return rows(shape.parts, width, detached);
  }
}

/** Rows inside rows inside rows are a maze, even where they fit. */
function isReadable(rails: FakeSVG, width: number): boolean {
  const wraps = (node: FakeSVG): number =>
    Number(node instanceof Stack) + Math.max(0, ...(node.items ?? (node.item ? [node.item] : [])).map(wraps));
  return rails.width <= width && wraps(rails) < 2;
}

function choice(straight: number, items: FakeSVG[]): FakeSVG {
  const made = new Choice(straight, ...items);
  // The library forgets the height of a last alternative that has several rows.
  made.down += items.at(-1)?.height ?? 0;
  return made;
}

function rows(parts: Shape[], width: number, detached?: Group[]): FakeSVG {
  const room = width - STACK_WIDTH;
  const items = parts.flatMap((part) => spread(part, room)).map((part) => fit(part, room, detached));
  const all = new Sequence(...items);
  if (all.width <= width) return all;

  const filled: FakeSVG[][] = [];
  let used = Infinity;
  for (const item of items) {
    if (used + GAP + item.width > room) {
      filled.push([]);
      used = -GAP;
    }
    filled.at(-1)?.push(item);
    used += GAP + item.width;
  }
  return new Stack(...filled.map(row));
}

/** The stack's own turns give a row its side margins, but run too close above and below it. */
function row(items: FakeSVG[]): FakeSVG {
  const made = new Sequence(...items);
  return Object.assign(made, { needsSpace: false, up: made.up + ROW_MARGIN, down: made.down + ROW_MARGIN });
}

/** A token stays in a row with its value if they fit; otherwise the row may end between them. */
function spread(shape: Shape, room: number): Shape[] {
  const inner = shape.kind === 'group' ? shape.part : shape;
  if (inner.kind !== 'sequence' || flatWidth(inner) <= room) return [shape];
  return inner.parts.flatMap((part) => spread(part, room));
}

function flatWidth(shape: Shape): number {
  switch (shape.kind) {
    case 'box':
      return labelWidth(shape.label) + GAP;
    case 'sequence':
      return shape.parts.reduce((sum, part) => sum + GAP + flatWidth(part), -GAP);
    case 'choice':
      return Math.max(...shape.parts.map(flatWidth)) + CHOICE_WIDTH;
    default:
      return flatWidth(shape.part) + { group: 0, loop: LOOP_WIDTH, optional: CHOICE_WIDTH }[shape.kind];
  }
}
