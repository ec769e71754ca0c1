import { describeCategory } from '../../grammar/glossary.ts';
import type { FinishedCommand, FinishedReference } from '../../model/finished.ts';
import { href, routes } from '../../model/urls.ts';
import { compareVersions, fullVersion } from '../../model/version.ts';
import { unique } from '../../text/data.ts';
import { escapeMarkdown, linkItem } from '../../text/escape.ts';
import type { Page } from './pages.ts';

/** A page for each of the site's lists that a text can link to. */
export function indexPages({ commands, groups, guides }: FinishedReference, base: string): Page[] {
  const item = (label: string, route: string, note?: string): string =>
    linkItem(label, href(base, route), note);
  const list = (isListed: (command: FinishedCommand) => boolean): string =>
    commands
      .filter(isListed)
      .map(({ name, slug, summary }) => item(name, routes.command(slug), summary))
      .join('');
  const members = (id: string): string => list(({ group }) => group === id);
  const categories = unique(commands.flatMap(({ aclCategories }) => aclCategories)).sort();
  const releases = unique(
    commands
      .filter(({ since }) => since)
      .sort((a, b) => compareVersions(b.since ?? '', a.since ?? ''))
      .map(releaseOf),
  );

  return [
    page(routes.home, 'Reference', [item('Commands', routes.commands), item('Guides', routes.guides)]),
    page(
      routes.commands,
      'Commands',
      groups.map(({ id, title }) => `\n## ${escapeMarkdown(title)} {#${id}}\n\n${members(id)}`),
    ),
    ...groups.map(({ id, title }) => page(routes.group(id), title, [members(id)])),
    page(
      routes.guides,
      'Guides',
      guides.map(({ title, route, description }) => item(title, route, description)),
    ),
    page(
      routes.categories,
      'ACL categories',
      categories.map((name) => item(name, routes.category(name), describeCategory(name))),
    ),
    ...categories.map((name) =>
      page(routes.category(name), name, [list(({ aclCategories }) => aclCategories.includes(name))]),
    ),
    page(
      routes.versions,
      'Versions',
      releases.map(
        (release) =>
          `\n## ${escapeMarkdown(release)}\n\n${list((command) => releaseOf(command) === release)}`,
      ),
    ),
  ];
}

function releaseOf({ module, since }: FinishedCommand): string {
  return [module, since && fullVersion(since)].filter(Boolean).join(' ');
}

function page(route: string, title: string, parts: string[]): Page {
  return { route, frontMatter: { title }, markdown: parts.join(''), assets: [] };
}
