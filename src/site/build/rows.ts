import { capitalised } from '../../text/data.ts';
import { escapeMarkdown } from '../../text/escape.ts';
import type { FinishedCommand, FinishedReference } from '../../model/finished.ts';
import type { Link, Row, Section, Sidebar } from '../page-data.ts';
import { routes } from '../../model/urls.ts';

const LONGEST_SIDEBAR = 80;
const NEIGHBOURS = 10;

export function rowOf(command: FinishedCommand, note: string = noteOf(command)): Row {
  const { since, module, hidden, replacedBy, aclCategories: categories } = command;
  return { ...linkTo(command), note, since, module, hidden, replacedBy, categories };
}

/** A command stands in many lists. */
const notes = new WeakMap<FinishedCommand, string>();

function noteOf(command: FinishedCommand): string {
  const note = notes.get(command) ?? escapeMarkdown(listedSummary(command));
  notes.set(command, note);
  return note;
}

/** In a list, "In Acme, the `GET` command is used to read a key." is "Read a key." */
function listedSummary({ name, summary, stockDescription }: FinishedCommand): string {
  if (stockDescription === undefined) return summary;
  const [leadIn = '', purpose] = summary.split(`he \`${name}\` command is used to `);
  return purpose && /^(T|In .*, t)$/.test(leadIn) ? capitalised(purpose) : summary;
}

export function linkTo({ name, slug, deprecated }: FinishedCommand): Link {
  return { label: name, route: routes.command(slug), deprecated };
}

export function sectionsByGroup({ groups }: FinishedReference, commands: FinishedCommand[]): Section[] {
  const members = Map.groupBy(commands, ({ group }) => group);
  return groups
    .filter(({ id }) => members.has(id))
    .map(({ id, title }) => ({
      id,
      title,
      route: routes.group(id),
      rows: (members.get(id) ?? []).map((command) => rowOf(command)),
    }));
}

/** A list of any length as a sidebar of bounded length, so that pages do not grow with the reference. */
export function sidebarOf(heading: Link, links: Link[], current: string): Sidebar {
  if (links.length <= LONGEST_SIDEBAR) return { heading, links };
  const start = Math.max(0, links.findIndex(({ route }) => route === current) - NEIGHBOURS);
  return {
    heading,
    links: links.slice(start, start + 2 * NEIGHBOURS),
    more: { label: `All ${links.length}`, route: heading.route },
  };
}
