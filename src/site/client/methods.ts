import type { ClientMethods, Method } from '../../model/methods.ts';
import { loadData } from './data.ts';
import { create } from './dom.ts';
import { preferredClient, remember } from './preferences.ts';

/** Fills the box with each client library's own methods for the command. */
export async function showMethods(box: HTMLElement): Promise<void> {
  const clients = await loadData<ClientMethods[]>(box.dataset.methods ?? '');
  const names = clients.map(({ client }) => client);
  const choice = create('select', {}, ...names.map((name) => create('option', {}, name)));
  const list = create('div', {});
  const show = (): void =>
    list.replaceChildren(...(clients[choice.selectedIndex]?.methods.map(methodOf) ?? []));
  choice.value = preferredClient(names) ?? '';
  choice.addEventListener('change', () => {
    remember('cmdref-client', choice.value);
    show();
  });
  show();
  box.append(create('label', {}, 'Client ', choice), list);
}

function methodOf({ signature, parameters, returns }: Method): HTMLElement {
  const notes = [
    ...parameters.filter(({ description }) => description),
    ...(returns ? [{ ...returns, name: 'Returns' }] : []),
  ].map(({ name = '', type, description = '' }) =>
    create('li', {}, create('b', {}, name), ' ', type ? create('code', {}, type) : '', ` ${description}`),
  );
  return create(
    'div',
    { class: 'code' },
    create('pre', {}, signature),
    notes.length > 0 ? create('ul', {}, ...notes) : '',
  );
}
