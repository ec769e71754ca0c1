import { plural } from '../../text/data.ts';
import { compareVersions } from '../../model/version.ts';
import { all, create } from './dom.ts';
import { wholeSearch } from './lazy-search.ts';
import { mayHoldPassword } from '../../text/secrets.ts';

type Field = HTMLInputElement | HTMLSelectElement;
type Filter = [name: string, value: string];

/** Filters the rows of a page as its form changes, and keeps the filters in the URL. */
export function wireFilters(form: HTMLFormElement): void {
  const fields = all<Field>('[name]', form);
  const groups = all('[data-group]').map((section) => ({ section, rows: all('[data-name]', section) }));
  const rowsByName = new Map(
    groups.flatMap(({ section, rows }) => rows.map((row) => [row.dataset.name, { row, section }])),
  );
  const hasCore = all('[data-name]:not([data-module])').length > 0;
  // With words to find, the rows leave their groups for one list, best first. A table's rows stay put.
  const isList = !groups.some(({ section }) => section instanceof HTMLTableSectionElement);
  const found = create('ul', { class: 'rows' });
  if (isList) groups[0]?.section.before(found);
  let turn = 0;

  const apply = async (): Promise<void> => {
    const mine = ++turn;
    const filters = fields
      .map(({ name, value }): Filter => [name, value.trim()])
      .filter(([, value]) => value !== '');
    const query = String(new URLSearchParams(filters.filter(([, value]) => !mayHoldPassword(value))));
    history.replaceState(null, '', location.pathname + (query && `?${query}`) + location.hash);
    const words = filters.find(([name]) => name === 'q')?.[1];
    const ranked = words === undefined ? undefined : await rankedNames(words, [...rowsByName.keys()]);
    if (mine !== turn) return;

    const matching = new Set(ranked);
    const byVersion = filters.some(([name, value]) => name === 'version' && /\d/.test(value));
    const tally = { shown: 0, unlisted: 0, modules: 0 };
    for (const [name, { row, section }] of rowsByName) {
      const passing =
        (!ranked || matching.has(name)) && filters.every((filter) => passes(row, section, filter));
      const listed = !('unlisted' in row.dataset) || (words !== undefined && hasWords(name, words));
      // A module's versions are its own, and say nothing of the server's.
      const state =
        byVersion && hasCore && 'module' in row.dataset ? 'modules' : listed ? 'shown' : 'unlisted';
      row.hidden = !passing || state !== 'shown';
      if (passing) tally[state]++;
    }
    for (const { section, rows } of groups) {
      if (found.firstChild) section.querySelector('ul')?.append(...rows);
      section.hidden = (isList && ranked !== undefined) || rows.every((row) => row.hidden);
    }
    if (isList) found.replaceChildren(...(ranked ?? []).flatMap((name) => rowsByName.get(name)?.row ?? []));
    for (const link of all('[data-jump]'))
      link.hidden = groups.some(
        ({ section }) => section.dataset.group === link.dataset.jump && section.hidden,
      );
    form.querySelector('[role=status]')?.replaceChildren(describe(tally, filters, byVersion));
    all('[type=reset]', form).forEach((button) => (button.hidden = filters.length === 0));
  };

  fillFromAddress(fields);
  form.addEventListener('input', () => void apply());
  form.addEventListener('submit', (event) => event.preventDefault());
  form.addEventListener('reset', () => {
    fields[0]?.focus();
    setTimeout(() => void apply());
  });
  void apply();
}

/** If the index cannot be loaded, names are still found. */
function rankedNames(words: string, names: (string | undefined)[]): Promise<(string | undefined)[]> {
  return wholeSearch().then(
    (search) => search.commands(words).map(({ title }) => title),
    () => names.filter((name) => hasWords(name, words)),
  );
}

function fillFromAddress(fields: Field[]): void {
  const given = new URLSearchParams(location.search);
  for (const field of fields) {
    const value = given.get(field.name);
    // Links in older pages spell a group `sorted_set`, and people leave out a category's `@`.
    const spelled =
      { group: value?.replaceAll('_', '-'), acl: value?.replace(/^@?/, '@') }[field.name] ?? value;
    if (spelled !== null) field.value = spelled;
    if (field instanceof HTMLSelectElement && field.selectedIndex === -1) field.selectedIndex = 0;
  }
}

function describe(
  tally: Record<'shown' | 'unlisted' | 'modules', number>,
  filters: Filter[],
  byVersion: boolean,
): string {
  const notes = [
    tally.shown === 0 ? 'No command matches.' : `${plural(tally.shown, 'command')}.`,
    tally.unlisted > 0 &&
      filters.length === 0 &&
      `${tally.unlisted} more, such as containers and help, show when you name them.`,
    tally.modules > 0 && "Modules' commands are left out, since their versions are their own.",
    !byVersion && filters.some(([name]) => name === 'version') && 'Write a version as numbers, such as 7.2.',
  ];
  return notes.filter(Boolean).join(' ');
}

function passes(row: HTMLElement, section: HTMLElement, [name, value]: Filter): boolean {
  if (name === 'q') return true;
  if (name === 'group') return section.dataset.group === value;
  if (name === 'version') return !/\d/.test(value) || compareVersions(row.dataset.since ?? '0', value) <= 0;
  return row.dataset[name]?.split(' ').includes(value) ?? false;
}

function hasWords(text: string | undefined, query: string): boolean {
  return query
    .toLowerCase()
    .split(/[\s-]+/)
    .every((word) => text?.toLowerCase().includes(word));
}
