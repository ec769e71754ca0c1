import type { Element } from 'hast';
import { WARNS } from '../../markdown/callouts.ts';
import { element, isElement, textIn } from './tree.ts';

/** A quote that opens with a bold line is a callout. */
export function callout(quote: Element): Element | undefined {
  const first = quote.children.find((child) => isElement(child));
  const [title, ...rest] = isElement(first, 'p') ? first.children : [];
  if (rest.length > 0 || !isElement(title, 'strong')) return undefined;
  const className = WARNS.test(textIn(title)) ? ['callout', 'warning'] : ['callout'];
  return element('div', { className, role: 'note' }, quote.children);
}
