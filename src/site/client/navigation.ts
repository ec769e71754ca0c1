import { all } from './dom.ts';

/** Just below where a link puts its heading, in pixels. */
const READING_LINE = 120;

export function wireNavigation(): void {
  for (const current of all('.sidebar [aria-current]')) {
    const sidebar = current.closest('nav');
    if (sidebar) sidebar.scrollTop = current.offsetTop - sidebar.clientHeight / 2;
  }
  markCurrentSection();
}

/** The contents list marks the last section whose heading has come near the top. */
function markCurrentSection(): void {
  const links = all<HTMLAnchorElement>('.toc a');
  const headings = links.map(({ hash }) => document.getElementById(decodeURIComponent(hash.slice(1))));
  const update = (): void => {
    const isAtEnd = scrollY > 0 && innerHeight + scrollY >= document.documentElement.scrollHeight - 1;
    const line = isAtEnd ? innerHeight : READING_LINE;
    const tops = headings.map((heading) =>
      heading?.offsetParent ? heading.getBoundingClientRect().top : Infinity,
    );
    const asked = links.findIndex(
      ({ hash }, index) => isAtEnd && hash === location.hash && (tops[index] ?? 0) > 0,
    );
    const current =
      asked === -1
        ? Math.max(
            0,
            tops.findLastIndex((top) => top < line),
          )
        : asked;
    links.forEach((link, index) => (link.ariaCurrent = index === current ? 'location' : null));
  };
  if (links.length === 0) return;
  addEventListener('scroll', update, { passive: true });
  addEventListener('hashchange', update);
  update();
}
