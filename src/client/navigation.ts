import { all } from './dom.ts';

export function wireNavigation(): void {
  for (const current of all('.sidebar [aria-current]')) {
    const sidebar = current.closest('nav');
    if (sidebar) sidebar.scrollTop = current.offsetTop - sidebar.clientHeight / 2;
  }
}
