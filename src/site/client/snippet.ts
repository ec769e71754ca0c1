import { type Client, CLIENTS } from '../../grammar/calls/clients.ts';
import { snippet } from '../../grammar/calls/snippets.ts';
import { splitCall } from '../../grammar/calls/words.ts';
import { copy } from './clipboard.ts';
import { create } from './dom.ts';
import { preferredClient, remember } from './preferences.ts';

/** The clients, and the code for the one that is pointed at. A click copies it, and `label` says so. */
export function snippetPanel(lines: string[], label: HTMLElement, close: () => void): HTMLElement {
  const calls = lines.map(splitCall);
  if (calls.some(({ fault }) => fault)) return create('div', {}, 'A quote in these calls is never closed.');
  const words = calls.map((call) => call.words).filter(({ length }) => length > 0);
  const preview = create('pre', { tabindex: '0', role: 'group', 'aria-label': 'The code to copy' });
  const show = (client: Client): void => {
    preview.textContent = snippet(client, words);
    for (const item of items) item.ariaCurrent = String(item.textContent === client);
  };
  const items = CLIENTS.map((client) => {
    const item = create('button', { type: 'button' }, client);
    for (const type of ['pointerenter', 'focus']) item.addEventListener(type, () => show(client));
    item.addEventListener('click', () => {
      remember('cmdref-client', client);
      // A finger cannot point first, so the code stays in view.
      if (matchMedia('(hover: none)').matches) show(client);
      else close();
      void copy(label, () => snippet(client, words));
    });
    return item;
  });
  show(preferredClient(CLIENTS) ?? 'redis-cli');
  return create('div', {}, create('div', {}, ...items), preview);
}
