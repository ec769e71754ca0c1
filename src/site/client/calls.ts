import { addCopyButtons } from './copy.ts';
import { all } from './dom.ts';
import { makeTabs } from './tabs.ts';
import { wireTooltip } from './tooltip.ts';

/** Code, replies and "Try a call". */
export function wireCalls(): void {
  addCopyButtons();
  all('.tabs').forEach(makeTabs);
  if (document.querySelector('.syntax')) wireTooltip();
  for (const box of all('[data-methods]')) {
    const load = (): Promise<void> =>
      import('./methods.ts')
        .then(({ showMethods }) => showMethods(box))
        .catch(() => box.append('The methods could not be loaded.'));
    box.addEventListener('toggle', () => void load(), { once: true });
  }
  const shared = new URLSearchParams(location.search).get('call');
  for (const box of all('[data-grammar]')) {
    const input = box.querySelector('input');
    const load = (): void =>
      void import('./try-call.ts').then(({ wireTryCall }) => input && wireTryCall(box, input));
    if (input && shared) input.value = shared;
    if (shared || input === document.activeElement) load();
    else input?.addEventListener('focus', load, { once: true });
  }
}
