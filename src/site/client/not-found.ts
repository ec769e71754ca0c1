import { decodePath } from '../../model/urls.ts';
import { create } from './dom.ts';
import { findNames } from './search.ts';

const MOST_SUGGESTIONS = 6;

/** Sends another spelling of a command's address to its page, and otherwise offers near matches. */
export async function suggest(box: HTMLElement): Promise<void> {
  const parts = decodePath(location.pathname)
    .replace(/(\/index)?\.html$/, '')
    .split('/');
  const wanted = parts.findLast(Boolean) ?? '';
  const results = await findNames(wanted);
  const plain = (name: string): string => name.toLowerCase().replace(/[\s_|+-]+/g, '-');
  const same = results.find(({ title }) => plain(title) === plain(wanted));
  // Should the page itself be missing, going there again would never end.
  if (same && same.address !== location.pathname && parts.some((part) => /^commands?$/i.test(part))) {
    return location.replace(same.address + location.search + location.hash);
  }
  const items = results
    .slice(0, MOST_SUGGESTIONS)
    .map(({ address, title, detail }) =>
      create('li', {}, create('a', { href: address }, title), create('span', {}, ...detail)),
    );
  box.querySelector('ul')?.append(...items);
  box.hidden = items.length === 0;
}
