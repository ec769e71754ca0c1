import { all, create } from './dom.ts';
import { wholeSearch } from './lazy-search.ts';
import type { Search } from './search-tasks.ts';
import type { Result } from './search.ts';

const MOST_EARLY_RESULTS = 12;
/** The files of guides and reasons are not fetched for every letter of a word. */
const PAUSE_BEFORE_GUIDES_MS = 150;

/** The dialog is in every page and wired at once, so no key is lost while the indexes load. */
export function wireSearch(): void {
  const dialog = document.querySelector<HTMLDialogElement>('dialog.search');
  const input = dialog?.querySelector('input');
  const list = dialog?.querySelector<HTMLElement>('[role=listbox]');
  const status = dialog?.querySelector('[role=status]');
  if (!dialog || !input || !list || !status) return;
  let selected = 0;
  let turn = 0;
  let search: Search | undefined;
  /** Settles once the best result for what is typed now is on screen. */
  let shown: Promise<void> = Promise.resolve();

  const select = (index: number): void => {
    const options = all('a', list);
    selected = options.length === 0 ? 0 : (index + options.length) % options.length;
    options.forEach((option, at) => (option.ariaSelected = String(at === selected)));
    options[selected]?.scrollIntoView({ block: 'nearest' });
    input.setAttribute('aria-activedescendant', options[selected]?.id ?? '');
  };
  const show = (results: Result[], message: string): void => {
    list.replaceChildren(...results.map(optionOf));
    list.hidden = results.length === 0;
    input.ariaExpanded = String(results.length > 0);
    status.textContent = message;
    select(selected);
  };
  const update = async (): Promise<void> => {
    const [mine, query] = [++turn, input.value.trim()];
    const count = ({ length }: Result[]): string =>
      length === 0 ? `Nothing found for “${query}”` : `${length} result${length === 1 ? '' : 's'}`;
    const isCurrent = (): boolean => mine === turn;
    const finish = async (): Promise<void> => {
      search ??= await wholeSearch();
      if (!isCurrent()) return;
      const pages = search.pages(query);
      show(pages, query && (pages.length > 0 ? count(pages) : 'Searching…'));
      if (query === '') return;
      const addGuides = async (delay: number): Promise<void> => {
        await new Promise((resolve) => setTimeout(resolve, delay));
        if (!search || !isCurrent()) return;
        const whole = await search.completed(query, pages);
        if (isCurrent()) show(whole, count(whole));
      };
      // Guides come last, so Enter waits for them only if there is nothing else.
      if (pages.length === 0) await addGuides(0);
      else void addGuides(PAUSE_BEFORE_GUIDES_MS).catch(() => undefined);
    };
    selected = 0;
    try {
      if (!search) {
        const names = await (await import('./search.ts')).findNames(query);
        if (!isCurrent()) return;
        show(names.slice(0, MOST_EARLY_RESULTS), query && 'Searching…');
        // An exact name stays first, so Enter need not wait for more.
        const isSettled = query === '' || names[0]?.title === query.toUpperCase();
        if (isSettled) return void (query && finish().catch(() => undefined));
      }
      await finish();
    } catch {
      if (mine === turn) show([], 'The search index could not be loaded.');
    }
  };
  const open = (): void => {
    if (!dialog.open) dialog.showModal();
    input.select();
    shown = update();
  };
  const openSelected = async (): Promise<void> => {
    const mine = turn;
    await shown;
    if (mine === turn && dialog.open) all('a', list)[selected]?.click();
  };

  input.addEventListener('input', () => {
    shown = update();
  });
  dialog.addEventListener('keydown', (event) => {
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    const opens = event.key === 'Enter' && !(event.target instanceof HTMLButtonElement);
    if (event.isComposing || (step === undefined && !opens)) return;
    event.preventDefault();
    if (step === undefined) void openSelected();
    else void shown.then(() => select(selected + step));
  });
  dialog.addEventListener('click', ({ target }) => {
    if (target === dialog || (target instanceof Element && target.closest('button, a'))) dialog.close();
  });
  all('[data-open-search]').forEach((button) => button.addEventListener('click', open));
  addEventListener('keydown', (event) => {
    const typing =
      event.target instanceof Element &&
      event.target.matches('input, textarea') &&
      (dialog.open || event.target !== input);
    const chord = event.ctrlKey || event.metaKey;
    if (!(chord ? event.key.toLowerCase() === 'k' : event.key === '/' && !typing)) return;
    event.preventDefault();
    open();
  });
}

function optionOf(
  { address, title, detail, isName, isDeprecated, option, reason }: Result,
  index: number,
): HTMLElement {
  return create(
    'a',
    {
      role: 'option',
      id: `_result-${index}`,
      href: address,
      tabindex: '-1',
      class: isName ? 'name' : 'text',
    },
    create('strong', {}, title),
    option ? create('code', {}, option) : '',
    isDeprecated ? create('span', { class: 'badge' }, 'Deprecated') : ' ',
    create('small', {}, ...detail),
    reason ? create('small', { class: 'reason' }, ...reason) : '',
  );
}
