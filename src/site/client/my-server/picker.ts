import type { Catalog } from '../../../model/catalog.ts';
import { all, create } from '../dom.ts';
import { choose, currentChoice } from './choice.ts';
import { loadCatalog, readChoice, writeChoice } from './selection.ts';

/** One field for the server or its version, and one for each module. */
export async function fillPicker(panel: HTMLElement): Promise<void> {
  const catalog = await loadCatalog();
  const chosen = readChoice(currentChoice(), catalog);
  const main = selectOf(chosen.server ?? chosen.version, {
    Servers: catalog.servers,
    Versions: withChosen(catalog.versions, chosen.version),
  });
  const modules = catalog.modules.map(({ name, versions }) => {
    const version = chosen.modules.get(name);
    return { name, select: selectOf(version, { Versions: withChosen(versions, version) }) };
  });

  // What a recorded server has was tested, so the versions of its modules add nothing.
  const isServer = (): boolean => catalog.servers.includes(main.value);
  const disableModules = (): void => modules.forEach(({ select }) => (select.disabled = isServer()));
  const changed = (): void => {
    disableModules();
    const versions = modules.map(({ name, select }) => [name, select.value] as const);
    choose(isServer() ? main.value : writeChoice({ version: main.value, modules: new Map(versions) }));
  };
  const clear = create('button', { type: 'button' }, 'Clear');
  clear.addEventListener('click', () => {
    for (const select of all<HTMLSelectElement>('select', panel)) select.value = '';
    changed();
  });

  panel.replaceChildren(
    create('p', {}, 'Pages mark what your server lacks.'),
    main.length > 1 ? create('label', {}, mainLabel(catalog), main) : '',
    ...modules.map(({ name, select }) => create('label', {}, `${name} module`, select)),
    clear,
  );
  for (const select of all('select', panel)) select.addEventListener('change', changed);
  disableModules();
  panel.querySelector('select')?.focus();
}

function mainLabel({ servers, versions }: Catalog): string {
  if (servers.length === 0) return 'Version';
  return versions.length === 0 ? 'Server' : 'Server or version';
}

/** An address may name a version that brought nothing, such as 7.0.15. */
function withChosen(versions: string[], chosen: string | undefined): string[] {
  return chosen === undefined || versions.includes(chosen) ? versions : [chosen, ...versions];
}

function selectOf(chosen: string | undefined, groups: Record<string, string[]>): HTMLSelectElement {
  const select = create('select', {}, create('option', { value: '' }, 'Any'));
  for (const [label, values] of Object.entries(groups)) {
    const options = values.map((value) => create('option', { value }, value));
    if (options.length > 0) select.append(create('optgroup', { label }, ...options));
  }
  select.value = chosen ?? '';
  return select;
}
