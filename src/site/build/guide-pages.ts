import { compareText } from '../../model/command.ts';
import { escapeMarkdown } from '../../text/escape.ts';
import type { FinishedGuide, FinishedReference } from '../../model/finished.ts';
import { isListed } from '../../model/listed.ts';
import type { Link, Page } from '../page-data.ts';
import { routes } from '../../model/urls.ts';
import { sidebarOf } from './rows.ts';
import { sourceLinks } from './source-links.ts';

const CONTENTS: Link = { label: 'Guides', route: routes.guides };

/** The guides, the page that lists them, and the redirects from their aliases. */
export function guidePages({ guides, redirects }: FinishedReference, editUrl?: string): Page[] {
  const listed = guides.filter(isListed);
  const byRoute = new Map(listed.map((guide) => [guide.route, guide]));
  const above = (route: string): FinishedGuide | undefined => {
    const parent = route.replace(/[^/]+\/$/, '');
    return parent === route ? undefined : (byRoute.get(parent) ?? above(parent));
  };
  const sorted = listed.toSorted(
    (a, b) => a.weight - b.weight || compareText(a.shortTitle.toLowerCase(), b.shortTitle.toLowerCase()),
  );
  const below = Map.groupBy(sorted, ({ route }) => above(route));
  const trail = (guide: FinishedGuide | undefined): Link[] =>
    guide ? [...trail(above(guide.route)), linkTo(guide)] : [CONTENTS];
  const tree = (parent: FinishedGuide | undefined): Link[] =>
    (below.get(parent) ?? []).map((guide) => ({ ...described(guide), children: tree(guide) }));

  return [
    {
      kind: 'directory',
      route: routes.guides,
      title: CONTENTS.label,
      links: tree(undefined).flatMap((root) => [{ ...root, children: [] }, ...(root.children ?? [])]),
    },
    ...guides.map((guide): Page => {
      const parent = above(guide.route);
      const section = below.has(guide) ? guide : parent;
      return {
        kind: 'guide',
        route: guide.route,
        title: guide.title,
        description: guide.description,
        markdown: guide.body,
        confirmed: guide.confirmed,
        breadcrumbs: trail(parent),
        sidebar: sidebarOf(
          section ? linkTo(section) : CONTENTS,
          (below.get(section) ?? []).map(linkTo),
          guide.route,
        ),
        ...sourceLinks(guide.page, editUrl),
        children: (below.get(guide) ?? []).map(described),
      };
    }),
    ...redirects.map(([route, to]): Page => ({
      kind: 'redirect',
      route,
      to,
      title: byRoute.get(to)?.title ?? 'its new address',
    })),
  ];
}

export function described(guide: FinishedGuide): Link {
  return { ...linkTo(guide), note: escapeMarkdown(guide.description ?? '') };
}

function linkTo({ shortTitle, route }: FinishedGuide): Link {
  return { label: shortTitle, route };
}
