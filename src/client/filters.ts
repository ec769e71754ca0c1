import { plural } from '../text/data.ts';
import { compareVersions } from '../model/version.ts';
import { all } from './dom.ts';

type Field = HTMLInputElement | HTMLSelectElement;

/** Filters the rows of a page as its form changes, and keeps the filters in the URL. */
export function wireFilters(form: HTMLFormElement): void {
  const fields = all<Field>('[name]', form);
  const groups = all('[data-group]').map((section) => ({ section, rows: all('[data-name]', section) }));

  const hasCore = all('[data-name]:not([data-module])').length > 0;

  const apply = (): void => {
    const filters = fields
      .filter(({ value }) => value.trim() !== '')
      .map(({ name, value }): [string, string] => [name, value.trim()]);
    const byVersion = filters.some(([name, value]) => name === 'version' && /\d/.test(value));
    const tally = { shown: 0, unlisted: 0, modules: 0 };
    for (const { section, rows } of groups) {
      for (const row of rows) {
        const passing = filters.every(([name, value]) => passes(row, section, name, value));
        const listed =
          !('unlisted' in row.dataset) ||
          filters.some(([name, value]) => name === 'q' && hasWords(row.dataset.name, value));
        // A module's versions are its own, and say nothing of the server's.
        const state =
          byVersion && hasCore && 'module' in row.dataset ? 'modules' : listed ? 'shown' : 'unlisted';
        row.hidden = !passing || state !== 'shown';
        if (passing) tally[state]++;
      }
      section.hidden = rows.every((row) => row.hidden);
      for (const link of all(`[data-jump="${CSS.escape(section.dataset.group ?? '')}"]`))
        link.hidden = section.hidden;
    }
    const notes = [
      tally.shown === 0 ? 'No command matches.' : `${plural(tally.shown, 'command')}.`,
      tally.unlisted > 0 &&
        filters.length === 0 &&
        `${tally.unlisted} more, such as containers and help, show when you name them.`,
      tally.modules > 0 && "Modules' commands are left out, since their versions are their own.",
      !byVersion &&
        filters.some(([name]) => name === 'version') &&
        'Write a version as numbers, such as 7.2.',
    ];
    form.querySelector('[role=status]')?.replaceChildren(notes.filter(Boolean).join(' '));
    all('[type=reset]', form).forEach((button) => (button.hidden = filters.length === 0));
    const query = String(new URLSearchParams(filters));
    history.replaceState(null, '', location.pathname + (query && `?${query}`) + location.hash);
  };

  const given = new URLSearchParams(location.search);
  for (const field of fields) {
    const value = given.get(field.name);
    // Links in older pages spell a group `sorted_set`, and people leave out a category's `@`.
    const spelled =
      { group: value?.replaceAll('_', '-'), acl: value?.replace(/^@?/, '@') }[field.name] ?? value;
    if (spelled !== null) field.value = spelled;
    if (field instanceof HTMLSelectElement && field.selectedIndex === -1) field.selectedIndex = 0;
  }
  form.addEventListener('input', apply);
  form.addEventListener('submit', (event) => event.preventDefault());
  form.addEventListener('reset', () => {
    fields[0]?.focus();
    setTimeout(apply);
  });
  apply();
}

function passes(row: HTMLElement, section: HTMLElement, name: string, value: string): boolean {
  if (name === 'q')
    return hasWords(`${row.dataset.name} ${row.querySelector(':scope > span')?.textContent ?? ''}`, value);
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
