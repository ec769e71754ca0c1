import { plural, unique } from '../../text/data.ts';
import type { FinishedReference } from '../../model/finished.ts';
import { describeCategory } from '../../grammar/glossary.ts';
import type { Link, Page } from '../page-data.ts';
import { routes } from '../../model/urls.ts';
import { described } from './guide-pages.ts';
import { homeCards } from './home-cards.ts';
import { sectionsByGroup, sidebarOf } from './rows.ts';

const COMMANDS: Link = { label: 'Commands', route: routes.commands };
const CATEGORIES: Link = { label: 'ACL categories', route: routes.categories };
const GUIDES_ON_HOME = 9;

/** The home page, the index, and a page for each group and ACL category. */
export function listingPages(reference: FinishedReference, title: string): Page[] {
  const { commands, groups, guides } = reference;
  const sections = sectionsByGroup(reference, commands);
  const categories = unique(commands.flatMap(({ aclCategories }) => aclCategories)).sort();
  const groupLinks = groups.map(({ id, title: label }) => ({ label, route: routes.group(id) }));
  const topGuides = guides
    .filter(({ route }) => route.split('/').length === 4)
    .sort((a, b) => a.weight - b.weight);

  return [
    {
      kind: 'home',
      route: routes.home,
      title,
      description: `Syntax, replies and examples for ${plural(commands.length, 'command')}.`,
      total: commands.length,
      groups: homeCards(reference),
      guides: topGuides.length <= GUIDES_ON_HOME ? topGuides.map(described) : [],
    },
    {
      kind: 'index',
      route: routes.commands,
      title: COMMANDS.label,
      sections,
      categories,
    },
    ...groups.map(({ id, title: name, description }, index): Page => ({
      kind: 'listing',
      route: routes.group(id),
      title: name,
      description,
      sections: [{ id, title: '', rows: sections[index]?.rows ?? [] }],
      breadcrumbs: [COMMANDS],
      sidebar: sidebarOf(COMMANDS, groupLinks, routes.group(id)),
    })),
    ...categoryPages(reference, categories),
    { kind: 'not-found', route: routes.notFound, title: 'Page not found' },
  ];
}

function categoryPages(reference: FinishedReference, categories: string[]): Page[] {
  const links = categories.map((label) => ({ label, route: routes.category(label) }));
  return [
    {
      kind: 'directory',
      route: routes.categories,
      title: CATEGORIES.label,
      description: 'An ACL rule can allow or deny all the commands of a category.',
      links: links.map((link) => ({ ...link, note: describeCategory(link.label) })),
    },
    ...links.map(({ label, route }): Page => ({
      kind: 'listing',
      route,
      title: label,
      description: describeCategory(label),
      sections: sectionsByGroup(
        reference,
        reference.commands.filter(({ aclCategories }) => aclCategories.includes(label)),
      ),
      breadcrumbs: [CATEGORIES],
      sidebar: sidebarOf(CATEGORIES, links, route),
    })),
  ];
}
