import type { Element, ElementContent, Nodes, Parents, Properties } from 'hast';
import { oneLine } from '../../text/escape.ts';

export function element(
  tagName: string,
  properties: Properties,
  children: (ElementContent | string)[],
): Element {
  const nodes = children.map((child): ElementContent =>
    typeof child === 'string' ? { type: 'text', value: child } : child,
  );
  return { type: 'element', tagName, properties, children: nodes };
}

export function isElement(node: Nodes | undefined, tagName?: string): node is Element {
  return node?.type === 'element' && (tagName === undefined || node.tagName === tagName);
}

export function textIn(node: Nodes): string {
  if (node.type === 'text') return node.value;
  let text = '';
  if (node.type === 'element' || node.type === 'root')
    for (const child of node.children) text += textIn(child);
  return text;
}

/** Visits elements, children first. What the visitor returns takes the element's place. */
export function replaceElements(
  parent: Parents,
  visit: (node: Element) => ElementContent[] | undefined,
): void {
  let replaced: Parents['children'][number][] | undefined;
  parent.children.forEach((child, index) => {
    if (child.type === 'element') replaceElements(child, visit);
    const result = child.type === 'element' ? visit(child) : undefined;
    if (!result) return void replaced?.push(child);
    replaced ??= parent.children.slice(0, index);
    for (const node of result) replaced.push(node);
  });
  if (replaced) parent.children = replaced;
}

const HEADINGS = ['h1', 'h2', 'h3', 'h4', 'h5', 'h6'];

/** 0 for anything but a heading. */
export function headingRank(node: Nodes | undefined): number {
  return isElement(node) ? HEADINGS.indexOf(node.tagName) + 1 : 0;
}

const INLINE = new Set(
  'a abbr b code del em i img kbd mark s samp small span strong sub sup u var'.split(' '),
);

export function isInline(node: Nodes): boolean {
  return !isElement(node) || INLINE.has(node.tagName);
}

/** The words of some nodes on one line, with a space where a block ends. */
export function wordsIn(nodes: Nodes[]): string {
  let text = '';
  const add = (node: Nodes): void => {
    if (node.type === 'text') text += node.value;
    if (node.type !== 'element') return;
    const gap = isInline(node) ? '' : ' ';
    text += gap;
    node.children.forEach(add);
    text += gap;
  };
  nodes.forEach(add);
  return oneLine(text);
}

/** The elements at and below some nodes, in document order. */
export function elementsIn(nodes: Nodes[]): Element[] {
  const elements: Element[] = [];
  const add = (node: Nodes): void => {
    if (node.type !== 'element') return;
    elements.push(node);
    node.children.forEach(add);
  };
  nodes.forEach(add);
  return elements;
}
