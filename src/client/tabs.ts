import { all, create } from './dom.ts';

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
  tabs.forEach((tab, index) => {
    tab.addEventListener('click', () => select(index));
    tab.addEventListener('keydown', (event) => {
      const next = {
        ArrowRight: index + 1,
        ArrowLeft: index + tabs.length - 1,
        Home: 0,
        End: tabs.length - 1,
      }[event.key];
      if (next === undefined) return;
      event.preventDefault();
      select(next % tabs.length);
      tabs[next % tabs.length]?.focus();
    });
  });
  const followAnchor = (): void => {
    const linked = panels.findIndex((panel) =>
      all('[id]', panel).some(({ id }) => `#${id}` === location.hash),
    );
    if (linked === -1) return;
    select(linked);
    group.scrollIntoView();
  };
  const label = tabs.every((tab) => tab.textContent.startsWith('RESP')) ? 'Protocol' : 'Alternatives';
  group.prepend(create('div', { role: 'tablist', 'aria-label': label }, ...tabs));
  select(0);
  followAnchor();
  addEventListener('hashchange', followAnchor);
}
