import { syntaxLine } from '../../grammar/syntax/print.ts';
import { mapLinks } from '../../markdown/links/link-edits.ts';
import { selfContained } from '../../markdown/links/self-contained.ts';
import { type Data, once, withoutEmpty } from '../../text/data.ts';
import { escapeMarkdown } from '../../text/escape.ts';
import { descriptionsOf } from '../../model/explanation.ts';
import type { FinishedCommand, FinishedReference } from '../../model/finished.ts';
import type { Memory } from '../../cache/unchanged-pages.ts';
import type { Site } from '../page-data.ts';
import { fileOf, href, routes } from '../../model/urls.ts';
import { frontMatterOf, hasLinks } from '../../outputs/markdown.ts';
import { fileProduct, type Product } from '../../outputs/product.ts';
import type { Texts } from './texts.ts';
import { wholePage } from '../../outputs/whole-page.ts';

interface Means {
  finalHref: (address: string) => string;
  /** The hash of what every file depends on. */
  shared: string;
  memory: Memory;
  texts: Texts;
}

/** The site's files for programs: each page as Markdown and JSON, all metadata, and llms.txt. */
export function toolProducts(
  reference: FinishedReference,
  site: Site,
  { finalHref, shared, memory, texts }: Means,
): Product[] {
  const { commands, guides } = reference;
  const address = (route: string): string => (site.url ?? '') + href(site.base, route);
  const resolved = (markdown: string): string =>
    memory.recall(memory.hash(shared, markdown), () =>
      mapLinks(markdown, (url) => (/^\/(?!\/)/.test(url) ? (site.url ?? '') + finalHref(url) : url)),
    );
  const hashOf = once((command: FinishedCommand) => memory.hash(shared, command));
  const textOf = once((command: FinishedCommand) => resolved(wholePage(command)));
  const pageData = async (command: FinishedCommand): Promise<Data> => ({
    name: command.name,
    slug: command.slug,
    url: address(routes.command(command.slug)),
    syntax: syntaxLine(command),
    ...withoutEmpty({
      ...frontMatterOf(command),
      name: undefined,
      slug: undefined,
      url: undefined,
      syntax: undefined,
    }),
    ...(command.replacedBy && { replaced_by: resolved(command.replacedBy) }),
    descriptions: descriptionsOf((await texts.digestOf(routes.command(command.slug))).explanations),
    markdown: textOf(command),
  });
  const amongOthers = (markdown: string, route: string): string =>
    memory.recall(memory.hash(shared, route, markdown), () => selfContained(markdown, route, address(route)));
  const everything = (): string =>
    [
      heading(site),
      ...commands.map((command) => amongOthers(textOf(command), routes.command(command.slug))),
      ...guides.map(({ title, body, route }) =>
        amongOthers(`# ${escapeMarkdown(title)}\n\n${resolved(body).trim()}\n`, route),
      ),
    ].join('\n');

  return [
    ...commands.flatMap((command) => {
      const key = (kind: string) => (): string => kind + hashOf(command);
      return [
        fileProduct(fileOf(routes.commandMarkdown(command.slug)), () => textOf(command), key('md')),
        fileProduct(
          fileOf(routes.commandJson(command.slug)),
          async () => json(await pageData(command)),
          key('json'),
        ),
      ];
    }),
    fileProduct(fileOf(routes.metadata), () =>
      json(Object.fromEntries(commands.map((command) => [command.name, metadataOf(command)]))),
    ),
    fileProduct(fileOf(routes.llms), () => heading(site) + contents(reference, address)),
    fileProduct(fileOf(routes.llmsFull), everything),
  ];
}

/** A valid `--commands` entry: the metadata as it was read, with any link in it resolved. */
function metadataOf(command: FinishedCommand): Data {
  const { metadata, summary, syntax } = command;
  const finished = frontMatterOf(command);
  const resolved = ['replaced_by', 'history'].filter((key) => hasLinks(metadata[key]));
  return withoutEmpty({
    ...metadata,
    ...Object.fromEntries(resolved.map((key) => [key, finished[key]])),
    summary: summary || undefined,
    ...(syntax !== undefined && { syntax_fmt: syntax }),
  });
}

function heading({ title, credits }: Site): string {
  const adapted = credits.map(
    ({ name = 'the source', license }) => ` Adapted from ${name}${license ? ` (${license})` : ''}.`,
  );
  return `# ${escapeMarkdown(title)}\n\n> ${escapeMarkdown(`A reference of commands: syntax, arguments, replies and examples.${adapted.join('')}`)}\n`;
}

function contents(
  { groups, commands, guides }: FinishedReference,
  address: (route: string) => string,
): string {
  const item = (label: string, route: string, note = ''): string =>
    `- [${escapeMarkdown(label)}](${address(route)})${note && `: ${escapeMarkdown(note)}`}\n`;
  const members = Map.groupBy(commands, ({ group }) => group);
  const sections = groups.map(({ id, title }) => {
    const items = (members.get(id) ?? []).map(({ name, slug, summary }) =>
      item(name, routes.commandMarkdown(slug), summary),
    );
    return `\n## ${escapeMarkdown(title)}\n\n${items.join('')}`;
  });
  return `${sections.join('')}\n## Optional\n\n${guides.map(({ title, route, description }) => item(title, route, description)).join('')}`;
}

function json(value: unknown): string {
  return `${JSON.stringify(value, undefined, 2)}\n`;
}
