// Every change to the page is made here, so that another choice can take it back.
import { capitalised } from '../../../text/data.ts';
import { all, create } from '../dom.ts';

export function markLacking(element: Element): void {
  element.setAttribute('data-lacks', '');
}

/** Notes that an element is ours, and gives it back. */
export function added<Added extends Element>(element: Added): Added {
  element.setAttribute('data-added', '');
  return element;
}

export function badge(text: string): HTMLElement {
  return added(create('span', { class: 'on-mark' }, capitalised(text)));
}

export function clearMarks(root: ParentNode = document): void {
  for (const element of all('[data-added]', root)) element.remove();
  for (const element of all('[data-lacks]', root)) {
    element.removeAttribute('data-lacks');
    element.removeAttribute('data-needs');
  }
}
