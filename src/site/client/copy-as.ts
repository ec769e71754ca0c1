import { create } from './dom.ts';

/** A menu that shows some lines of redis-cli as calls of another client, and copies them. */
export function copyAsMenu(linesOf: () => string[]): HTMLElement {
  const label = create('summary', {}, 'Copy as');
  const menu = create('details', { class: 'menu' }, label);
  const close = (): void => {
    menu.open = false;
    label.focus();
  };
  const fill = async (): Promise<void> => {
    const { snippetPanel } = await import('./snippet.ts');
    label.nextSibling?.remove();
    menu.append(snippetPanel(linesOf(), label, close));
  };
  for (const type of ['pointerenter', 'focus'])
    label.addEventListener(type, () => void import('./snippet.ts'));
  menu.addEventListener('toggle', () => menu.open && void fill());
  menu.addEventListener('keydown', ({ key }) => key === 'Escape' && close());
  for (const type of ['click', 'focusin'])
    addEventListener(type, (event) => event.composedPath().includes(menu) || (menu.open = false));
  return menu;
}
