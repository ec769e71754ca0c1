import type { FinishedCommand, FinishedGuide } from '../../model/finished.ts';
import { routes } from '../../model/urls.ts';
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

export function commandPage(command: FinishedCommand): Page {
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
    markdown: wholeBody(command, diagram && `![${escapeMarkdown(diagram.title)}](${diagram.name})`),
    assets: command.assets,
    diagram,
  };
}

export function guidePage({ route, title, shortTitle, description, body, assets }: FinishedGuide): Page {
  const frontMatter = withoutEmpty({ title, linkTitle: shortTitle, description });
  return { route, frontMatter, markdown: body, assets };
}
