import type { Element } from 'hast';
import { element, isElement, textIn } from './tree.ts';

/** A quote that opens with a bold line, or with GitHub's `[!NOTE]`, is a callout. */
export function callout(quote: Element): Element | undefined {
  const first = quote.children.find((child) => isElement(child));
  const [lead] = isElement(first, 'p') ? first.children : [];
  const marker =
    lead?.type === 'text' ? /^\[!(NOTE|TIP|IMPORTANT|WARNING|CAUTION)\]\s*/.exec(lead.value) : null;
  const children = [...quote.children];
  if (lead?.type === 'text' && marker?.[1]) {
    lead.value = lead.value.slice(marker[0].length);
    children.unshift(
      element('p', {}, [element('strong', {}, [marker[1].charAt(0) + marker[1].slice(1).toLowerCase()])]),
    );
  } else if (first?.children.length !== 1 || !isElement(lead, 'strong')) return undefined;
  const warns = /warning|caution|danger|important/i.test(marker?.[1] ?? (lead ? textIn(lead) : ''));
  return element('div', { className: warns ? ['callout', 'warning'] : ['callout'], role: 'note' }, children);
}
