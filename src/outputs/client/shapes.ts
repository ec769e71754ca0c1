// From arguments to the types that a caller gives, and the code that turns those into words.
import type { ArgumentNode } from '../../grammar/argument-nodes.ts';
import { type Counting, countingOf } from '../../grammar/counts.ts';
import { countsWordsOfNext, spansWords } from '../../grammar/matcher/spans.ts';
import { type Argument, isGroup } from '../../model/argument.ts';
import { inOrder } from './in-order.ts';
import { fieldsOf, type Part, type Shape } from './fields.ts';
import { type Docs, fieldOf, openerOf, valueType } from './field-of.ts';
import { listOf } from './shorthands.ts';

/** The parts of some arguments in a row. */
export function partsOf(row: ArgumentNode[], docs: Docs, opener?: ArgumentNode): Part[] {
  const nodes = withSpansJoined(row);
  const parts = nodes.flatMap((node, index): Part[] => {
    const [before, next] = [nodes[index - 1], nodes[index + 1]];
    if (next && countingBy(node, next)) return [];
    if (before && countingBy(before, node)) return [countedList(before, node, docs)];
    const { type, optional, multiple, token } = node.argument;
    if (type === 'block' && !optional && !multiple)
      return [constant(token), ...partsOf(node.children, docs, opener)];
    if (type === 'oneof' && optional && !multiple && token === undefined) return [choice(node, true, docs)];
    const shape = wholeShape(node, docs);
    if (!optional && shape.type === undefined) return [{ fields: [], words: () => shape.words('') }];
    const field = fieldOf(node, shape, optional, docs, node === opener);
    return [
      {
        node,
        fields: [field],
        words: (valueOf) => (optional ? ifGiven(node, shape, valueOf(field)) : shape.words(valueOf(field))),
      },
    ];
  });
  return inOrder(parts);
}

/** The whole of one argument, with its repeats. */
function wholeShape(node: ArgumentNode, docs: Docs): Shape {
  const { token, multiple, multipleToken, optional } = node.argument;
  const body = bodyShape(node, docs);
  const led = (words: string[]): string[] => [...literals(token), ...words];
  if (!multiple || body.type === undefined)
    return { type: body.type, words: (value) => led(body.words(value)) };
  const item = multipleToken ? { ...body, words: (value: string) => led(body.words(value)) } : body;
  const { type, asArray } = listOf(node, body);
  const items = (list: string): string[] => [
    eachOf(optional ? asArray(list) : `$some(${asArray(list)})`, item, node),
  ];
  return { type, asArray, words: (list) => (multipleToken ? items(list) : led(items(list))) };
}

/** One occurrence, without its keyword. */
function bodyShape(node: ArgumentNode, docs: Docs): Shape {
  const { argument, children } = node;
  if (argument.type === 'pure-token') return { words: () => [] };
  if (!isGroup(argument)) return { type: valueType(node), words: (value) => [`$word<B>(${value})`] };
  if (argument.type === 'block') return fieldsOf(partsOf(children, docs, openerOf(node)));

  // Bare keywords, with at most one plain value among them, are given as themselves.
  const plain = children.filter((child) => child.argument.type !== 'pure-token');
  const isValue = ({ argument: one }: ArgumentNode): boolean =>
    !isGroup(one) && one.token === undefined && !one.multiple;
  const areWords = children.every(
    (child) => !child.argument.token?.includes(' ') && !child.argument.optional,
  );
  if (areWords && plain.every(isValue)) {
    const types = children.map((child) =>
      plain.includes(child) ? valueType(child) : JSON.stringify(child.argument.token),
    );
    return { type: [...new Set(types)].join(' | '), words: (value) => [`$word<B>(${value})`] };
  }
  return fieldsOf([
    choice(
      node,
      children.some((child) => child.argument.optional),
      docs,
    ),
  ]);
}

/** A field for each alternative, of which one may be given. */
function choice(node: ArgumentNode, isOptional: boolean, docs: Docs): Part {
  const alternativesOf = ({ children }: ArgumentNode): ArgumentNode[] =>
    children.flatMap((child) => {
      const { type, token, multiple } = child.argument;
      return type === 'oneof' && token === undefined && !multiple ? alternativesOf(child) : [child];
    });
  const alternatives = alternativesOf(node).map((child) => {
    const shape = wholeShape(child, docs);
    return { child, shape, field: fieldOf(child, shape, isOptional, docs) };
  });
  return {
    isChoice: true,
    fields: alternatives.map(({ field }) => field),
    words: (valueOf) =>
      alternatives.flatMap(({ child, shape, field }) => ifGiven(child, shape, valueOf(field))),
  };
}

function countingBy(count: ArgumentNode, list: ArgumentNode): Counting | undefined {
  return countingOf(count.argument, list.argument, count.parent !== undefined);
}

/** The caller gives the list, and its count is worked out. */
function countedList(count: ArgumentNode, node: ArgumentNode, docs: Docs): Part {
  const { optional } = node.argument;
  const body = bodyShape(node, docs);
  const { type, asArray } = listOf(node, body);
  const field = fieldOf(node, { ...body, type }, optional, docs);
  const { unit, mayBeZero } = countingBy(count, node) ?? {};
  const inWords = unit === 'words';
  return {
    fields: [field],
    words(valueOf) {
      const list = asArray(optional ? `(${valueOf(field)} ?? [])` : valueOf(field));
      const items = eachOf(mayBeZero ? list : `$some(${list})`, body, node);
      return [
        ...literals(count.argument.token),
        ...(inWords ? [`...$counted([${items}])`] : [`$word<B>(${list}.length)`, items]),
      ];
    },
  };
}

/** `<FP32 | VALUES num> vector` as `<FP32 vector | VALUES num vector ...>`, so that its count is like any other. */
function withSpansJoined(nodes: ArgumentNode[]): ArgumentNode[] {
  return nodes.flatMap((node, index) => {
    const [before, value] = [nodes[index - 1], nodes[index + 1]];
    if (before && spansWords(before.argument, node.argument)) return [];
    if (!value || !spansWords(node.argument, value.argument)) return [node];
    const children = node.children.map((child) => {
      const isCounting = countsWordsOfNext(child.argument);
      const parts = isCounting
        ? [changed(child, { name: 'num' }), changed(value, { multiple: true })]
        : [child, value];
      return { ...changed(child, { type: 'block', token: undefined }), children: parts };
    });
    return [{ ...changed(node, { name: value.argument.name }), children }];
  });
}

function changed(node: ArgumentNode, changes: Partial<Argument>): ArgumentNode {
  return { ...node, argument: { ...node.argument, ...changes } };
}

function ifGiven({ argument }: ArgumentNode, { type, words, asArray }: Shape, value: string): string[] {
  let isGiven = type === undefined ? value : `${value} !== undefined`;
  if (argument.multiple && asArray) isGiven = `${value} && ${asArray(value)}.length`;
  return [`...(${isGiven} ? [${words(value).join(', ')}] : [])`];
}

function eachOf(list: string, { words }: Shape, { id }: ArgumentNode): string {
  const item = `$${id.split('-').length}`;
  return `...${list}.flatMap((${item}): Call<B> => [${words(item).join(', ')}])`;
}

function constant(token: string | undefined): Part {
  return { fields: [], words: () => literals(token) };
}

function literals(token: string | undefined): string[] {
  return token?.split(' ').map((word) => JSON.stringify(word)) ?? [];
}
