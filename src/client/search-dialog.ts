import { all, create } from './dom.ts';
import type { Result } from './search.ts';

/** The dialog is in every page and wired at once, so no key is lost while the indexes load. */
export function wireSearch(): void {
  const dialog = document.querySelector<HTMLDialogElement>('dialog.search');
  const input = dialog?.querySelector('input');
  const list = dialog?.querySelector<HTMLElement>('[role=listbox]');
  const status = dialog?.querySelector('[role=status]');
  if (!dialog || !input || !list || !status) return;
  let selected = 0;
  let turn = 0;
  /** Settles once the best result for what is typed now is on screen. */
  let shown: Promise<void> = Promise.resolve();

  const select = (index: number): void => {
    const options = all('a', list);
    selected = options.length === 0 ? 0 : (index + options.length) % options.length;
    options.forEach((option, at) => (option.ariaSelected = String(at === selected)));
    options[selected]?.scrollIntoView({ block: 'nearest' });
    input.setAttribute('aria-activedescendant', options[selected]?.id ?? '');
  };
  const show = (results: Result[], message: string, keep: boolean): void => {
    list.replaceChildren(...results.map(optionOf));
    list.hidden = results.length === 0;
    input.ariaExpanded = String(results.length > 0);
    status.textContent = message;
    select(keep ? selected : 0);
  };
  const update = async (): Promise<void> => {
    const [mine, query] = [++turn, input.value.trim()];
    const count = ({ length }: Result[]): string =>
      length === 0 ? `Nothing found for “${query}”` : `${length} result${length === 1 ? '' : 's'}`;
    try {
      const { findNames, findText } = await import('./search.ts');
      const names = await findNames(query);
      if (mine !== turn) return;
      show(names, query === '' ? '' : names.length > 0 ? count(names) : 'Searching…', false);
      if (query === '') return;
      const whole = findText(query, names).then((results) =>
        mine === turn ? show(results, count(results), true) : undefined,
      );
      // Names come first, so Enter waits for the full text only if there is none.
      await (names.length === 0 ? whole : void whole.catch(() => undefined));
    } catch {
      if (mine === turn) show([], 'The search index could not be loaded.', false);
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

function optionOf({ address, title, detail, isName, isDeprecated }: Result, index: number): HTMLElement {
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
    isDeprecated ? create('span', { class: 'badge' }, 'Deprecated') : ' ',
    create('small', {}, ...detail),
  );
}
