import { remember } from './preferences.ts';

export function wireThemeButton(): void {
  document.querySelector('[data-toggle-theme]')?.addEventListener('click', () => {
    const { dataset } = document.documentElement;
    const isDark = dataset.theme
      ? dataset.theme === 'dark'
      : matchMedia('(prefers-color-scheme: dark)').matches;
    dataset.theme = isDark ? 'light' : 'dark';
    remember('theme', dataset.theme);
  });
}
