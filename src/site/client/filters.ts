import { plural } from '../../text/data.ts';
import { fullVersion } from '../../model/version.ts';
import { all, create } from './dom.ts';
import { wholeSearch } from './lazy-search.ts';
import { choose, currentChoice, onChoice } from './my-server/choice.ts';
import type { MyServer } from './my-server/server.ts';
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
  const withChoice = form.querySelector<HTMLElement>('[data-with-choice]');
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
    putInAddress(filters);
    const words = filters.find(([name]) => name === 'q')?.[1];
    const ranked = words === undefined ? undefined : await rankedNames(words, [...rowsByName.keys()]);
    const server = withChoice ? await chosenServer() : undefined;
    if (mine !== turn) return;
    if (withChoice) withChoice.hidden = !server;

    const matching = new Set(ranked);
    const lacking = server && (filters.find(([name]) => name === 'lacking')?.[1] ?? 'hide');
    const tally = { shown: 0, unlisted: 0, lacking: 0 };
    for (const [name, { row, section }] of rowsByName) {
      const passing =
        (!ranked || matching.has(name)) && filters.every((filter) => passes(row, section, filter));
      const listed = !('unlisted' in row.dataset) || (words !== undefined && hasWords(name, words));
      const isLacking = server?.has(name ?? '') === false;
      const isWanted = passing && (isLacking || lacking !== 'only');
      const isLeftOut = isLacking && lacking === 'hide';
      row.hidden = !isWanted || !listed || isLeftOut;
      if (!isWanted) continue;
      if (!listed) tally.unlisted++;
      else tally[isLeftOut ? 'lacking' : 'shown']++;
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
    form.querySelector('[role=status]')?.replaceChildren(describe(tally, filters));
    all('[type=reset]', form).forEach((button) => (button.hidden = filters.length === 0));
  };

  fillFromAddress(fields);
  if (withChoice) adoptVersion(fields);
  onChoice(() => void apply());
  form.addEventListener('input', () => void apply());
  form.addEventListener('submit', (event) => event.preventDefault());
  form.addEventListener('reset', () => {
    fields[0]?.focus();
    setTimeout(() => void apply());
  });
  void apply();
}

/** The address keeps its choice of server, which is no field of the form. */
function putInAddress(filters: Filter[]): void {
  const kept = [...new URLSearchParams(location.search)].filter(([name]) => name === 'on');
  const query = String(
    new URLSearchParams([...filters.filter(([, value]) => !mayHoldPassword(value)), ...kept]),
  );
  history.replaceState(null, '', location.pathname + (query && `?${query}`) + location.hash);
}

/** If its data cannot be loaded, no command is left out. */
async function chosenServer(): Promise<MyServer | undefined> {
  if (currentChoice() === '') return undefined;
  return import('./my-server/server.ts').then(({ loadMyServer }) => loadMyServer()).catch(() => undefined);
}

/** `?version=7.2` lists the commands of 7.2.0 without modules, so it becomes `?modules=hide&on=7.2.0`. */
function adoptVersion(fields: Field[]): void {
  const [version] = /\d+(\.\d+)*/.exec(new URLSearchParams(location.search).get('version') ?? '') ?? [];
  if (version === undefined) return;
  for (const field of fields) if (field.name === 'modules') field.value = 'hide';
  choose(fullVersion(version));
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

function describe(tally: Record<'shown' | 'unlisted' | 'lacking', number>, filters: Filter[]): string {
  const notes = [
    tally.shown === 0 ? 'No command matches.' : `${plural(tally.shown, 'command')}.`,
    tally.lacking > 0 && `Left out: ${tally.lacking} that your server lacks.`,
    tally.unlisted > 0 &&
      filters.length === 0 &&
      `${tally.unlisted} more, such as containers and help, show when you name them.`,
  ];
  return notes.filter(Boolean).join(' ');
}

function passes(row: HTMLElement, section: HTMLElement, [name, value]: Filter): boolean {
  if (name === 'q' || name === 'lacking') return true;
  if (name === 'group') return section.dataset.group === value;
  if (name === 'modules') return !('module' in row.dataset);
  return row.dataset[name]?.split(' ').includes(value) ?? false;
}

function hasWords(text: string | undefined, query: string): boolean {
  return query
    .toLowerCase()
    .split(/[\s-]+/)
    .every((word) => text?.toLowerCase().includes(word));
}
