import { all, create } from './dom.ts';
import { recall, remember } from './preferences.ts';
import { decodePath } from '../../model/urls.ts';

/** Turns subsections into tabs. Without scripts they stay subsections, one under the other. */
export function makeTabs(group: HTMLElement, number: number): void {
  const panels = all(':scope > section', group);
  const tabs = panels.map((panel, index) => {
    const id = `_tab-${number}-${index}`;
    Object.assign(panel, { id: `${id}-panel`, role: 'tabpanel', tabIndex: 0 });
    panel.setAttribute('aria-labelledby', id);
    return create(
      'button',
      { type: 'button', role: 'tab', id, 'aria-controls': panel.id },
      panel.firstElementChild?.textContent ?? '',
    );
  });
  const select = (chosen: number): void => {
    tabs.forEach((tab, index) =>
      Object.assign(tab, { ariaSelected: String(index === chosen), tabIndex: index === chosen ? 0 : -1 }),
    );
    // Not the `hidden` attribute, so that print can show every panel.
    panels.forEach((panel, index) => (panel.style.display = index === chosen ? '' : 'none'));
  };
  const names = tabs.map(({ textContent }) => textContent);
  const isProtocol = names.every((name) => name.startsWith('RESP'));
  const choose = (index: number): void => {
    select(index);
    if (!isProtocol) return;
    remember('cmdref-protocol', names[index] ?? '');
    document.documentElement.dataset.protocol = names[index];
  };
  tabs.forEach((tab, index) => {
    tab.addEventListener('click', () => choose(index));
    tab.addEventListener('keydown', (event) => {
      const next = {
        ArrowRight: index + 1,
        ArrowLeft: index + tabs.length - 1,
        Home: 0,
        End: tabs.length - 1,
      }[event.key];
      if (next === undefined) return;
      event.preventDefault();
      choose(next % tabs.length);
      tabs[next % tabs.length]?.focus();
    });
  });
  const followAnchor = (): void => {
    const linked = panels.findIndex((panel) =>
      all('[id]', panel).some(({ id }) => `#${id}` === decodePath(location.hash)),
    );
    if (linked === -1) return;
    select(linked);
    group.scrollIntoView();
  };
  const label = isProtocol ? 'Protocol' : 'Alternatives';
  group.prepend(create('div', { role: 'tablist', 'aria-label': label }, ...tabs));
  select(Math.max(0, names.indexOf(recall('cmdref-protocol') ?? '')));
  followAnchor();
  addEventListener('hashchange', followAnchor);
}
