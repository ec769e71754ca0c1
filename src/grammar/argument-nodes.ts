import { type Argument, argumentId, isValue } from '../model/argument.ts';
import { simplify } from './simplify.ts';

/** An argument with its place in the tree. */
export interface ArgumentNode {
  id: string;
  argument: Argument;
  parent?: ArgumentNode;
  children: ArgumentNode[];
}

/** Every node, parents first. */
export function argumentNodes(list: Argument[]): ArgumentNode[] {
  const all: ArgumentNode[] = [];
  const add = (argument: Argument, index: number, parent?: ArgumentNode): ArgumentNode => {
    const node: ArgumentNode = { id: argumentId(parent?.id ?? '', index), argument, parent, children: [] };
    all.push(node);
    node.children = argument.arguments.map((part, at) => add(part, at, node));
    return node;
  };
  list.forEach((argument, index) => add(simplify(argument), index));
  return all;
}

/** The anchor of a node on its command's page. */
export function argumentAnchor(id: string): string {
  return `_arg-${id}`;
}

export function placeholderOf({ argument }: ArgumentNode): string | undefined {
  return isValue(argument) ? argument.display : undefined;
}

/** The node and those above it, nearest first. */
export function lineageOf(node: ArgumentNode | undefined): ArgumentNode[] {
  return node ? [node, ...lineageOf(node.parent)] : [];
}

export function isInside(node: ArgumentNode, outer: ArgumentNode): boolean {
  return `${node.id}-`.startsWith(`${outer.id}-`);
}

/** All that a keyword brings with it. Metadata may write `LIMIT a b` as a block that the keyword opens. */
export function clauseOf(node: ArgumentNode): ArgumentNode {
  const { parent, argument } = node;
  const opensBlock = parent?.argument.type === 'block' && parent.children[0] === node && !argument.optional;
  return opensBlock && argument.token !== undefined && parent.argument.token === undefined ? parent : node;
}

/** The node and the groups around it that a reader cannot see, since they have no keyword. */
export function withUnseenGroups(node: ArgumentNode): ArgumentNode[] {
  const { parent } = node;
  return parent && parent.argument.token === undefined ? [node, ...withUnseenGroups(parent)] : [node];
}

/** The keywords whose clause holds a node, nearest first. */
export function keywordsAbove(node: ArgumentNode): ArgumentNode[] {
  return lineageOf(node.parent).flatMap((outer) => {
    // Only a block's first part can open it.
    const [first] = outer.children;
    const opener = first && clauseOf(first) === outer ? first : outer;
    return opener.argument.token === undefined || opener === node ? [] : [opener];
  });
}
