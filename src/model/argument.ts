import { LIMITS } from './limits.ts';

export const VALUE_TYPES = ['key', 'string', 'integer', 'double', 'pattern', 'unix-time'] as const;
export const ARGUMENT_TYPES = [...VALUE_TYPES, 'pure-token', 'oneof', 'block'] as const;

export type ArgumentType = (typeof ARGUMENT_TYPES)[number];

/** One node of the tree that drives the syntax string, the diagram and the matcher. */
export interface Argument {
  name: string;
  type: ArgumentType;
  /** The source gave no type, so `string` is only a guess. */
  untyped?: boolean;
  /** What stands for the value in the syntax. */
  display: string;
  /** The keyword before the value, or all of a pure token. It may be the empty string. */
  token?: string;
  optional: boolean;
  multiple: boolean;
  /** The token is written again with each repeat. */
  multipleToken: boolean;
  since?: string;
  deprecatedSince?: string;
  summary?: string;
  /** The index of the key spec that finds it. */
  keySpec?: number;
  /** The parts of a block or the alternatives of a choice. */
  arguments: Argument[];
  /** What may be called inside a value that is an expression. */
  functions?: ExpressionFunction[];
}

export interface ExpressionFunction {
  signature: string;
  summary?: string;
}

export function isGroup(argument: Argument): boolean {
  return argument.type === 'oneof' || argument.type === 'block';
}

/** Whether the caller fills it in. It may have a keyword before it. */
export function isValue(argument: Argument): boolean {
  return !isGroup(argument) && argument.type !== 'pure-token';
}

/** Names a node by its place in the tree (`2-0`), so that table, diagram and matcher agree. */
export function argumentId(parentId: string, index: number): string {
  return parentId === '' ? String(index) : `${parentId}-${index}`;
}

/** Some arguments and all within them, parents first. */
export function everyNode(list: Argument[], into: Argument[] = []): Argument[] {
  for (const argument of list) {
    into.push(argument);
    everyNode(argument.arguments, into);
  }
  return into;
}

export function tokensOf(list: Argument[]): string[] {
  return everyNode(list)
    .map(({ token }) => token)
    .filter((token) => token !== undefined);
}

/** Which limit a tree of arguments passes, if any. It does not recurse, so it is safe on any depth. */
export function excessOf<Node>(list: Node[], partsOf: (node: Node) => Node[]): string | undefined {
  let count = 0;
  for (let [level, depth] = [list, 1]; level.length > 0; depth++) {
    count += level.length;
    if (depth > LIMITS.argumentLevels)
      return `the arguments are nested past the limit of ${LIMITS.argumentLevels} levels.`;
    if (count > LIMITS.argumentsPerCommand)
      return `there are more arguments than the limit of ${LIMITS.argumentsPerCommand}.`;
    level = level.flatMap(partsOf);
  }
  return undefined;
}
