import { currentChoice, onChoice } from './choice.ts';

/** Nothing more is loaded until the picker opens or there is a choice. */
export function wireMyServer(): void {
  const panel = document.querySelector<HTMLElement>('.picker');
  if (!panel) return;
  const fill = (): Promise<void> =>
    import('./picker.ts')
      .then(({ fillPicker }) => fillPicker(panel))
      .catch(() => panel.replaceChildren('The choices could not be loaded.'));
  panel.addEventListener('toggle', () => panel.matches(':popover-open') && void fill());

  const mark = (): Promise<void> =>
    import('./mark-page.ts')
      .then(({ markPage }) => markPage())
      .catch(() => document.querySelector('.picker-button b')?.replaceChildren('not loaded'));
  onChoice(() => void mark());
  if (currentChoice() !== '' || new URLSearchParams(location.search).has('on')) void mark();
}
