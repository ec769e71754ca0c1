import type { FinishedCommand, FinishedGuide } from '../../model/finished.ts';
import type { Credit } from '../../model/reference.ts';
import { decodePath, href, routes } from '../../model/urls.ts';
import { type Data, withoutEmpty } from '../../text/data.ts';
import { escapeMarkdown } from '../../text/escape.ts';
import { type DiagramFile, diagramFile } from '../diagram.ts';
import { frontMatterOf } from '../markdown.ts';
import { wholeBody } from '../whole-page.ts';

/** A page whose links are still those of the site. */
export interface Page {
  route: string;
  frontMatter: Data;
  markdown: string;
  assets: FinishedGuide['assets'];
  diagram?: DiagramFile;
}

/** A source's own keys are left out: `slug`, `url`, `draft` and their kin would move a page from under its links. */
const COMMAND_KEYS = ['title', 'linkTitle', 'description', 'syntax_fmt', 'syntax_str', 'hidden'];

export function commandPages(commands: FinishedCommand[], base: string): Page[] {
  const children = Map.groupBy(commands, ({ name }) => name.split(' ').slice(0, -1).join(' '));
  return commands.map((command) => {
    const items = (children.get(command.name) ?? []).map(({ name, slug, summary }) =>
      linkItem(name, href(base, routes.command(slug)), summary),
    );
    return commandPage(command, items.length > 0 ? `\n## Subcommands\n\n${items.join('')}` : '');
  });
}

function commandPage(command: FinishedCommand, subcommands: string): Page {
  const diagram = diagramFile(command);
  const all = frontMatterOf(command);
  return {
    route: routes.command(command.slug),
    frontMatter: withoutEmpty({
      ...Object.fromEntries(COMMAND_KEYS.map((key) => [key, all[key]])),
      group: command.group,
      since: command.since,
      syntax_diagram: diagram?.name,
    }),
    markdown:
      wholeBody(command, diagram && `![${escapeMarkdown(diagram.title)}](${diagram.name})`) + subcommands,
    assets: command.assets,
    diagram,
  };
}

export function guidePage({ route, title, shortTitle, description, body, assets }: FinishedGuide): Page {
  const frontMatter = withoutEmpty({ title, linkTitle: shortTitle, description });
  return { route, frontMatter, markdown: body, assets };
}

export function linkItem(label: string, url: string, note?: string): string {
  return `- [${escapeMarkdown(label)}](${url})${note ? `: ${escapeMarkdown(note)}` : ''}\n`;
}

/** What the site says in its footer, since most licences ask for it on every copy. */
export function creditOf(credits: Credit[]): string {
  const linked = (text: string, url?: string): string =>
    url ? `[${escapeMarkdown(text)}](<${encodeURI(decodePath(url))}>)` : escapeMarkdown(text);
  const lines = credits.flatMap(
    ({ name = 'the source documentation', url, copyright, license, licenseUrl }) => {
      const terms = [
        copyright && `© ${escapeMarkdown(copyright)}`,
        license && `under ${linked(license, licenseUrl)}`,
      ].filter(Boolean);
      return terms.length > 0 ? [`Adapted from ${linked(name, url)}, ${terms.join(', ')}.`] : [];
    },
  );
  return lines.length > 0 ? `\n\n---\n\n${lines.join('\n\n')}\n` : '';
}
