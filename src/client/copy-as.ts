import { CLIENTS } from '../grammar/calls/clients.ts';
import { copy } from './clipboard.ts';
import { create } from './dom.ts';

/** A menu that copies some lines of redis-cli as calls of another client. */
export function copyAsMenu(linesOf: () => string[]): HTMLElement {
  const label = create('summary', {}, 'Copy as');
  const items = CLIENTS.map((client) => {
    const item = create('button', { type: 'button' }, client);
    item.addEventListener('click', () => {
      close();
      void copy(label, async () => (await import('./snippet.ts')).snippetOf(client, linesOf()));
    });
    return item;
  });
  const menu = create('details', { class: 'menu' }, label, create('div', {}, ...items));
  const close = (): void => {
    menu.open = false;
    label.focus();
  };
  // Loaded as the menu opens: some browsers refuse to copy long after the click.
  menu.addEventListener('toggle', () => void import('./snippet.ts'));
  menu.addEventListener('keydown', ({ key }) => key === 'Escape' && close());
  for (const type of ['click', 'focusin'])
    addEventListener(type, (event) => event.composedPath().includes(menu) || (menu.open = false));
  return menu;
}
