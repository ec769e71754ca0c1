import type { FinishedCommand, FinishedGuide } from '../../model/finished.ts';
import { isListed } from '../../model/listed.ts';
import type { Credit } from '../../model/reference.ts';
import { decodePath, href, routes } from '../../model/urls.ts';
import { type Data, withoutEmpty } from '../../text/data.ts';
import { escapeMarkdown, linkItem } from '../../text/escape.ts';
import { type DiagramFile, diagramFile } from '../diagram.ts';
import { frontMatterOf } from '../markdown.ts';
import { wholeBody } from '../whole-page.ts';
import { parentName } from '../../model/command.ts';
import { creditSentence } from '../../model/credit.ts';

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
  const children = Map.groupBy(commands.filter(isListed), ({ name }) => parentName(name));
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
      unlisted: isListed(command) ? undefined : true,
    }),
    markdown:
      wholeBody(command, diagram && `![${escapeMarkdown(diagram.title)}](${diagram.name})`) + subcommands,
    assets: command.assets,
    diagram,
  };
}

export function guidePage(guide: FinishedGuide): Page {
  const { route, title, shortTitle, description, body, assets } = guide;
  const unlisted = isListed(guide) ? undefined : true;
  const frontMatter = withoutEmpty({ title, linkTitle: shortTitle, description, unlisted });
  return { route, frontMatter, markdown: body, assets };
}

/** What the site says in its footer, since most licences ask for it on every copy. */
export function creditOf(credits: Credit[]): string {
  const linked = (text: string, url?: string): string =>
    url ? `[${escapeMarkdown(text)}](<${encodeURI(decodePath(url))}>)` : escapeMarkdown(text);
  const lines = credits
    .filter(({ copyright, license }) => copyright ?? license)
    .map((one) => creditSentence(one, linked));
  return lines.length > 0 ? `\n\n---\n\n${lines.join('\n\n')}\n` : '';
}
