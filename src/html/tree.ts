import type { Element, ElementContent, Nodes, Parents, Properties } from 'hast';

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
  return 'children' in node ? node.children.map(textIn).join('') : '';
}

/** Visits elements, children first. What the visitor returns takes the element's place. */
export function replaceElements(
  parent: Parents,
  visit: (node: Element) => ElementContent[] | undefined,
): void {
  let replaced: Parents['children'][number][] | undefined;
  for (const [index, child] of parent.children.entries()) {
    if (child.type === 'element') replaceElements(child, visit);
    const result = child.type === 'element' ? visit(child) : undefined;
    if (result) replaced ??= parent.children.slice(0, index);
    for (const node of replaced ? (result ?? [child]) : []) replaced?.push(node);
  }
  if (replaced) parent.children = replaced;
}

/** 0 for anything but a heading. */
export function headingRank(node: Nodes | undefined): number {
  return isElement(node) && /^h[1-6]$/.test(node.tagName) ? Number(node.tagName[1]) : 0;
}
