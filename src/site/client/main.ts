import { wireCalls } from './calls.ts';
import { all } from './dom.ts';
import { wireMyServer } from './my-server/wire.ts';
import { wireNavigation } from './navigation.ts';
import { wireSearch } from './search-dialog.ts';
import { wireThemeButton } from './theme.ts';

wireThemeButton();
wireSearch();
wireCalls();
wireNavigation();
wireMyServer();

// What only some pages need is loaded only by them.
for (const form of all<HTMLFormElement>('[data-filters]'))
  void import('./filters.ts').then(({ wireFilters }) => wireFilters(form));
for (const box of all('[data-suggestions]'))
  void import('./not-found.ts').then(({ suggest }) => suggest(box));
