import { all, create } from './dom.ts';
import { explanationAt } from './explanation.ts';
import { placeTip } from './tip-place.ts';

const LINKS = '.syntax a, .railroad a';

/** Pointing at or focusing a word of the syntax or the diagram shows what it does. */
export function wireTooltip(): void {
  const tip = create('div', { id: '_tip', role: 'tooltip', class: 'tip', hidden: '' });
  document.body.append(tip);
  let owner: Element | undefined;
  const hide = (): void => {
    owner?.removeAttribute('aria-describedby');
    tip.hidden = true;
  };
  const follow = ({ target }: Event): void => {
    hide();
    owner = (target as Element).closest(LINKS) ?? undefined;
    const text = owner && explanationAt(owner.getAttribute('href')?.slice(1) ?? '');
    if (!owner || !text) return;
    owner.setAttribute('aria-describedby', tip.id);
    Object.assign(tip, { textContent: text, hidden: false });
    placeTip(tip, owner, owner.closest('.syntax, .railroad') ?? owner);
  };
  addEventListener('pointerover', follow);
  addEventListener('focusin', follow);
  addEventListener('hashchange', hide);
  addEventListener('keydown', ({ key }) => key === 'Escape' && hide());
  all<SVGSVGElement>('.railroad').forEach(wireArrows);
}

/** A diagram is one stop for the Tab key. */
function wireArrows(diagram: SVGSVGElement): void {
  const boxes = all<SVGElement>('a', diagram);
  boxes[0]?.setAttribute('tabindex', '0');
  diagram.addEventListener('keydown', (event) => {
    const step = { ArrowRight: 1, ArrowDown: 1, ArrowLeft: -1, ArrowUp: -1 }[event.key];
    if (step === undefined) return;
    event.preventDefault();
    boxes[boxes.indexOf(event.target as SVGElement) + step]?.focus();
  });
}
