import { everyNode } from '../../model/argument.ts';
import { compareText } from '../../model/command.ts';
import { unique, withoutFullStop } from '../../text/data.ts';
import { codeSpan } from '../../text/escape.ts';
import type { FinishedCommand, FinishedReference } from '../../model/finished.ts';
import type { Link, Page, Row } from '../page-data.ts';
import { routes } from '../../model/urls.ts';
import { compareVersions, fullVersion, isUnreleased } from '../../model/version.ts';
import { rowOf, sidebarOf } from './rows.ts';

const KINDS = ['Added', 'Changed', 'Deprecated'] as const;

interface Event {
  kind: (typeof KINDS)[number];
  version: string;
  module?: string;
  row: Row;
}

/** What each version added, changed and deprecated. A module's versions are its own. */
export function versionPages({ commands }: FinishedReference): Page[] {
  const releases = [
    ...Map.groupBy(commands.flatMap(eventsOf), ({ version, module }) => routes.version(version, module)),
  ]
    .map(([route, events]) => ({
      route,
      events,
      version: fullVersion(events[0]?.version ?? ''),
      module: events[0]?.module ?? '',
    }))
    .sort((a, b) => compareText(a.module, b.module) || compareVersions(b.version, a.version));
  const heading: Link = { label: 'Versions', route: routes.versions };
  const links = releases.map(({ route, module, version }): Link => ({
    label: `${module} ${labelOf(version)}`.trim(),
    route,
  }));

  const pages = releases.map(({ route, events, version, module }): Page => {
    const sections = KINDS.map((kind) => ({
      id: kind.toLowerCase(),
      title: kind,
      rows: events.filter((event) => event.kind === kind).map(({ row }) => row),
    }));
    const filled = sections.filter(({ rows }) => rows.length > 0);
    const description = filled.map(({ id, rows }) => `${rows.length} ${id}`).join(', ');
    return {
      kind: 'listing',
      route,
      title: `${module || 'Version'} ${labelOf(version)}`,
      description,
      sections: filled,
      breadcrumbs: [heading],
      sidebar: sidebarOf(heading, links, route),
    };
  });
  const description = 'What each version added, changed and deprecated.';
  const contents = links.map((link, index) => ({ ...link, note: pages[index]?.description }));
  return [
    { kind: 'directory', route: routes.versions, title: heading.label, description, links: contents },
    ...pages,
    ...formerPages(commands),
  ];
}

/** `v7.2.0` shares the page of `7.2.0`, and its own address leads there. */
function formerPages(commands: FinishedCommand[]): Page[] {
  const moves = commands.flatMap(({ since, deprecatedSince, history, module, arguments: list }) =>
    [
      since,
      deprecatedSince,
      ...history.map(({ version }) => version),
      ...everyNode(list).map((one) => one.since),
    ]
      .filter((version): version is string => /^v\d/i.test(version ?? ''))
      .map((version) => [routes.versionAsWritten(version, module), routes.version(version, module)] as const),
  );
  return [...new Map(moves)].map(([route, to]) => ({ kind: 'redirect', route, title: 'Moved', to }));
}

function labelOf(version: string): string {
  return isUnreleased(version) && !/unreleased/i.test(version) ? `${version} (unreleased)` : version;
}

function eventsOf(command: FinishedCommand): Event[] {
  const { module, since, deprecatedSince, replacedBy, history } = command;
  const event = (kind: Event['kind'], version: string, note?: string): Event => ({
    kind,
    version,
    module,
    row: { ...rowOf(command, note), since: undefined, replacedBy: undefined, hidden: false },
  });
  const noted = [since, ...history.map(({ version }) => version)].map((version) =>
    fullVersion(version ?? ''),
  );
  // An argument's version counts as a change only where the history does not already tell of it.
  const unnoted = everyNode(command.arguments).filter(
    (argument) => argument.since && !noted.includes(fullVersion(argument.since)),
  );
  const notes = [
    ...history,
    ...[...Map.groupBy(unnoted, (argument) => argument.since ?? '')].map(([version, added]) => ({
      version,
      note: `Added ${unique(added.map(({ token, display }) => codeSpan(token || display))).join(', ')}.`,
    })),
  ];
  return [
    ...(since ? [event('Added', since)] : []),
    ...[...Map.groupBy(notes, ({ version }) => fullVersion(version))].map(([version, changes]) =>
      event('Changed', version, changes.map(({ note }) => note).join(' ')),
    ),
    ...(deprecatedSince
      ? [event('Deprecated', deprecatedSince, replacedBy && `Replaced by ${withoutFullStop(replacedBy)}.`)]
      : []),
  ];
}
