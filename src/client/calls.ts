import { addCopyButtons } from './copy.ts';
import { all } from './dom.ts';
import { makeTabs } from './tabs.ts';

/** Code, replies and "Try a call". */
export function wireCalls(): void {
  addCopyButtons();
  all('.tabs').forEach(makeTabs);
  for (const box of all('[data-grammar]')) {
    const input = box.querySelector('input');
    const load = (): void =>
      void import('./try-call.ts').then(({ wireTryCall }) => input && wireTryCall(box, input));
    if (input === document.activeElement) load();
    else input?.addEventListener('focus', load, { once: true });
  }
}
