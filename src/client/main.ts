import { addCopyButtons } from './copy.ts';
import { all } from './dom.ts';
import { wireSearch } from './search-dialog.ts';
import { makeTabs } from './tabs.ts';
import { wireThemeButton } from './theme.ts';

wireThemeButton();
wireSearch();
addCopyButtons();
all('.tabs').forEach(makeTabs);

// What only some pages need is loaded only by them.
for (const form of all<HTMLFormElement>('[data-filters]'))
  void import('./filters.ts').then(({ wireFilters }) => wireFilters(form));
for (const box of all('[data-suggestions]'))
  void import('./not-found.ts').then(({ suggest }) => suggest(box));
for (const box of all('[data-grammar]')) {
  const input = box.querySelector('input');
  const load = (): void =>
    void import('./try-call.ts').then(({ wireTryCall }) => input && wireTryCall(box, input));
  if (input === document.activeElement) load();
  else input?.addEventListener('focus', load, { once: true });
}

for (const current of all('.sidebar [aria-current]')) {
  const sidebar = current.closest('nav');
  if (sidebar) sidebar.scrollTop = current.offsetTop - sidebar.clientHeight / 2;
}
