import { type Argument, argumentId, isGroup } from '../../model/argument.ts';
import type { Grammar } from '../../model/command.ts';
import { laterVersion } from '../../model/version.ts';
import { countingOf } from '../counts.ts';
import { simplify } from '../simplify.ts';
import { countsWordsOfNext, spansWords } from './spans.ts';
import { isNumeric } from './values.ts';

/** An argument in its place in the tree. */
interface Placed {
  argument: Argument;
  id: string;
  /** The latest `since` of it and of the groups around it. */
  since?: string;
  /** It, or a group around it, may be given many times. */
  inList: boolean;
  /** The list before it, which has as many items. */
  pairsWith?: Argument;
}

/** A state of the automaton that a command's arguments compile to. Only `WordStep` takes a word. */
export type Step =
  | WordStep
  | { kind: 'fork'; to: Step[] }
  | { kind: 'options'; options: Option[]; mask: bigint; next: Step }
  /** Starts a list whose length was given earlier, or is half of what is left. */
  | { kind: 'length'; from: 'count' | 'half'; next: Step }
  | { kind: 'countdown'; item?: Step; next: Step }
  /** Starts a list whose number of words was given, and then stands between its items. */
  | { kind: 'span'; next: Step }
  | { kind: 'within-span'; item?: Step; next: Step }
  | { kind: 'end' };

export type WordStep = Placed & { next: Step } & (
    | { kind: 'token'; text: string }
    /** With `least`, the value is a count of what follows, and may be no smaller. */
    | { kind: 'value'; least?: number }
  );

/** One of several keyword options that may come in any order. */
interface Option {
  argument: Argument;
  bit: bigint;
  start: Step;
  repeats: boolean;
  /** It takes all remaining words, so no other option can follow. */
  closes: boolean;
}

type StepOf<Kind> = Extract<Step, { kind: Kind }>;
type Length = 'count' | 'half' | 'words';
type Node = Placed & { length?: Length; least?: number };

/** `hasCounts` tells whether some value is the length of a list. */
export function compileSteps(command: Grammar): { start: Step; hasCounts: boolean } {
  let bits = 0n;
  let hasCounts = false;

  function sequence(nodes: Node[], next: Step, isTop: boolean): Step {
    // In a group, a required first keyword opens the group, so it cannot trade places.
    const isFree = ({ argument }: Node, index: number): boolean =>
      isOption(argument) && (isTop || index > 0 || argument.optional);
    let after = next;
    for (let end = nodes.length; end > 0;) {
      const [choice, value] = [nodes[end - 2], nodes[end - 1]];
      if (choice && value && spansWords(choice.argument, value.argument)) {
        after = spanned(choice, value, after);
        end -= 2;
        continue;
      }
      const start = Math.min(
        end - 1,
        nodes.findLastIndex((node, index) => index < end && !isFree(node, index)) + 1,
      );
      const run = nodes.slice(start, end);
      after =
        run.some(({ argument }) => argument.optional) && run.length > 1
          ? anyOrder(run, after)
          : run.reduceRight((then, node) => compile(node, then), after);
      end = start;
    }
    return after;
  }

  function spanned(choice: Node, value: Node, next: Step): Step {
    const oneWord = compile(value, next);
    const manyWords = repeat((then) => compile(value, then), next, 'count');
    const to = place(choice.argument.arguments, choice).map((part) =>
      countsWordsOfNext(part.argument) ? compile({ ...part, least: 1 }, manyWords) : compile(part, oneWord),
    );
    return { kind: 'fork', to };
  }

  function anyOrder(nodes: Node[], next: Step): Step {
    const hub: StepOf<'options'> = { kind: 'options', options: [], mask: 0n, next };
    hub.options = nodes.map((node, index) => {
      const { argument } = node;
      const repeats =
        argument.multiple &&
        (argument.multipleToken || argument.token === undefined || argument.type === 'pure-token');
      const closes =
        next.kind === 'end' &&
        index === nodes.length - 1 &&
        !repeats &&
        node.length === undefined &&
        endsInList(argument);
      const once = { ...argument, optional: false, multiple: argument.multiple && !repeats };
      return {
        argument,
        bit: 1n << bits++,
        start: compile({ ...node, argument: once }, hub),
        repeats,
        closes,
      };
    });
    hub.mask = hub.options.reduce((mask, { bit }) => mask | bit, 0n);
    return hub;
  }

  function compile(node: Node, next: Step): Step {
    const { argument, length } = node;
    const { multiple, multipleToken, optional } = argument;
    const whole = (then: Step): Step => token(node, body(node, then));
    const tokenRepeats = multipleToken || argument.type === 'pure-token';
    let start: Step;
    if (!multiple) start = whole(next);
    else if (tokenRepeats) start = repeat(whole, next, length);
    else
      start = token(
        node,
        repeat((then) => body(node, then), next, length),
      );
    // The count alone decides whether a counted list is there.
    return optional && !(length && argument.token === undefined)
      ? { kind: 'fork', to: [start, next] }
      : start;
  }

  function repeat(item: (then: Step) => Step, next: Step, length?: Length): Step {
    if (length === 'words') {
      const within: StepOf<'within-span'> = { kind: 'within-span', next };
      within.item = item(within);
      return { kind: 'span', next: within };
    }
    if (length) {
      const countdown: StepOf<'countdown'> = { kind: 'countdown', next };
      countdown.item = item(countdown);
      return { kind: 'length', from: length, next: countdown };
    }
    const again: StepOf<'fork'> = { kind: 'fork', to: [] };
    const first = item(again);
    again.to = [first, next];
    return first;
  }

  function token({ argument, id, since, inList }: Node, next: Step): Step {
    const texts = argument.token?.toUpperCase().split(' ') ?? [];
    return texts.reduceRight<Step>(
      (then, text) => ({ kind: 'token', text, argument, id, since, inList, next: then }),
      next,
    );
  }

  function body({ argument, id, since, inList, pairsWith, least }: Node, next: Step): Step {
    if (argument.type === 'pure-token') return next;
    if (least !== undefined) hasCounts = true;
    if (!isGroup(argument)) return { kind: 'value', argument, id, since, inList, pairsWith, least, next };
    const parts = place(argument.arguments, { id, since, inList });
    if (argument.type === 'block') return sequence(withLengths(parts, next), next, false);
    return { kind: 'fork', to: parts.map((part) => compile(part, next)) };
  }

  const end: Step = { kind: 'end' };
  const start = sequence(
    withLengths(place(command.arguments.map(simplify), { id: '', since: command.since, inList: false }), end),
    end,
    true,
  );
  return { start, hasCounts };
}

function place(list: Argument[], parent: Omit<Placed, 'argument'>): Node[] {
  return list.map((argument, index) => ({
    argument,
    id: argumentId(parent.id, index),
    since: laterVersion(parent.since, argument.since),
    inList: parent.inList || argument.multiple,
  }));
}

/** Finds the lists whose length is not free. The metadata shows this only by names and by shape. */
function withLengths(nodes: Node[], next: Step): Node[] {
  let countsKeys = false;
  for (const [index, node] of nodes.entries()) {
    const [before, { argument }] = [nodes[index - 1], node];
    if (!argument.multiple || argument.multipleToken || !before) continue;
    const isNested = node.id.includes('-');
    const counting = countingOf(before.argument, argument, isNested);
    if (counting) {
      node.length = counting.unit === 'words' ? 'words' : 'count';
      before.least = counting.mayBeZero ? 0 : 1;
      countsKeys = argument.type === 'key';
    } else if (countsKeys && argument.token !== undefined && isNumeric(argument)) {
      // A list of numbers after counted keys has one for each key.
      node.length = 'count';
    } else if (
      index === nodes.length - 1 &&
      isPlainList(argument) &&
      isPlainList(before.argument) &&
      !before.length &&
      next.kind !== 'countdown'
    ) {
      // Two lists side by side can be told apart only if they are equally long.
      before.length = 'half';
      node.pairsWith = before.argument;
      node.length = 'count';
    }
  }
  return nodes;
}

function isPlainList(argument: Argument): boolean {
  return argument.multiple && !argument.optional && argument.token === undefined && !isGroup(argument);
}

/** Led by a keyword, and either optional or carrying a value. A bare required keyword is positional. */
function isOption(argument: Argument): boolean {
  return startsWithKeyword(argument) && (argument.optional || hasValue(argument));
}

function startsWithKeyword({ token, type, arguments: parts }: Argument): boolean {
  if (token !== undefined) return true;
  if (type === 'oneof') return parts.every(startsWithKeyword);
  const required = parts.findIndex(({ optional }) => !optional);
  return type === 'block' && required !== -1 && parts.slice(0, required + 1).every(startsWithKeyword);
}

function hasValue(argument: Argument): boolean {
  return isGroup(argument) ? argument.arguments.some(hasValue) : argument.type !== 'pure-token';
}

function endsInList(argument: Argument): boolean {
  const [before, last] = [argument.arguments.at(-2), argument.arguments.at(-1)];
  if (argument.type === 'block' && last)
    return !(before && countingOf(before, last, true)) && endsInList(last);
  return argument.multiple && !isGroup(argument) && !isNumeric(argument);
}
