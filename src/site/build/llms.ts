// The parts of llms.txt.
import { creditSentence } from '../../model/credit.ts';
import type { FinishedReference } from '../../model/finished.ts';
import { routes } from '../../model/urls.ts';
import { escapeMarkdown, linkItem } from '../../text/escape.ts';
import type { Site } from '../page-data.ts';

const ABOUT = 'A reference of commands: syntax, arguments, replies and examples.';

export function heading({ title, credits }: Site): string {
  const about = [ABOUT, ...credits.map((credit) => creditSentence(credit, (text) => text))].join(' ');
  return `# ${escapeMarkdown(title)}\n\n> ${escapeMarkdown(about)}\n`;
}

export function contents(
  { groups, commands, guides }: FinishedReference,
  address: (route: string) => string,
): string {
  const members = Map.groupBy(commands, ({ group }) => group);
  const sections = groups.map(({ id, title }) => {
    const items = (members.get(id) ?? []).map(({ name, slug, summary }) =>
      linkItem(name, address(routes.commandMarkdown(slug)), summary),
    );
    return `\n## ${escapeMarkdown(title)}\n\n${items.join('')}`;
  });
  const optional = guides.map(({ title, route, description }) =>
    linkItem(title, address(route), description),
  );
  return `${sections.join('')}\n## Optional\n\n${optional.join('')}`;
}
