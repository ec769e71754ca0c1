import { syntaxLine } from '../../grammar/syntax/print.ts';
import { fromUtf8 } from '../../system/utf8.ts';
import { type Data, withoutEmpty } from '../../text/data.ts';
import { escapeMarkdown } from '../../text/escape.ts';
import type { FinishedCommand, FinishedReference } from '../../model/finished.ts';
import { listedPart } from '../../model/listed.ts';
import { typedCases } from '../../model/replies.ts';
import type { Memory } from '../../cache/unchanged-pages.ts';
import type { Page, Site } from '../page-data.ts';
import { fileOf, routes } from '../../model/urls.ts';
import { frontMatterOf, hasLinks } from '../../outputs/markdown.ts';
import { fileProduct, type Product } from '../../outputs/product.ts';
import type { Digests } from './digests.ts';
import type { Fingerprints } from './fingerprints.ts';
import { withoutBlankEnds } from '../../outputs/whole-page.ts';
import { contents, heading } from './llms.ts';
import { type Copies, createLinker, type Linking } from './markdown-copies.ts';

interface Means {
  linking: Linking;
  copies: Copies;
  /** The hash of what every file depends on. */
  shared: string;
  memory: Memory;
  digests: Digests;
  fingerprints: Fingerprints;
}

/** The site's files for programs: each page as Markdown and JSON, all metadata, and llms.txt. `ofPage` needs that page rendered. */
export function toolProducts(
  reference: FinishedReference,
  site: Site,
  { linking, copies, shared, memory, digests, fingerprints }: Means,
): { ofAll: Product[]; ofPage: (page: Page) => Product[]; wholeText: Product } {
  const listed = listedPart(reference);
  const { address, resolved, amongOthers } = createLinker(linking);
  const hashOf = (command: FinishedCommand): string => shared + fingerprints.of(command);
  const pageData = (command: FinishedCommand): Data => ({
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
    descriptions: digests.digestOf(routes.command(command.slug)).descriptions,
    replies: { resp2: typedCases(command.replyCases?.resp2), resp3: typedCases(command.replyCases?.resp3) },
    markdown: fromUtf8(copies.alone(command)),
  });
  const everything = (): Uint8Array =>
    withBlankLines([
      Buffer.from(heading(site)),
      ...listed.commands.map(copies.amongOthers),
      ...listed.guides.map(({ title, body, route }) =>
        memory.recallBytes(`full-${memory.hash(shared, route, title, body)}`, () =>
          amongOthers(`# ${escapeMarkdown(title)}\n\n${withoutBlankEnds(body)}\n`, route),
        ),
      ),
    ]);

  const markdownFile = (command: FinishedCommand): Product =>
    fileProduct(
      fileOf(routes.commandMarkdown(command.slug)),
      () => copies.alone(command),
      () => `md${hashOf(command)}`,
    );
  const jsonFile = (command: FinishedCommand): Product =>
    fileProduct(
      fileOf(routes.commandJson(command.slug)),
      () => json(pageData(command)),
      // Its descriptions may be borrowed from another page.
      () => `json${hashOf(command)}${digests.keyOf(routes.command(command.slug))}`,
    );
  const byRoute = new Map(reference.commands.map((command) => [routes.command(command.slug), command]));
  return {
    ofAll: [
      fileProduct(
        fileOf(routes.metadata),
        () => json(Object.fromEntries(listed.commands.map((command) => [command.name, metadataOf(command)]))),
        () => `metadata${fingerprints.ofFacts(listed.commands)}`,
      ),
      fileProduct(fileOf(routes.llms), () => heading(site) + contents(listed, address)),
    ],
    ofPage({ route }) {
      const command = byRoute.get(route);
      return command ? [markdownFile(command), jsonFile(command)] : [];
    },
    wholeText: fileProduct(fileOf(routes.llmsFull), everything),
  };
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

/** Joins texts with a blank line between them. Each must end with a line break. */
function withBlankLines(texts: Uint8Array[]): Uint8Array {
  const lineBreak = Buffer.from('\n');
  return Buffer.concat(texts.flatMap((text, index) => (index === 0 ? [text] : [lineBreak, text])));
}

function json(value: unknown): string {
  return `${JSON.stringify(value, undefined, 2)}\n`;
}
