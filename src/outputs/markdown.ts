import { posix } from 'node:path';
import { joinFrontMatter } from '../formats/front-matter.ts';
import { syntaxFmt, syntaxStr } from '../grammar/syntax/print.ts';
import { type Data, textOf, withoutEmpty } from '../text/data.ts';
import { escapeMarkdown } from '../text/escape.ts';
import type { FinishedCommand, FinishedReference } from '../model/finished.ts';
import { routes } from '../model/urls.ts';
import { hashOfData } from '../system/hash.ts';
import { diagramFile } from './diagram.ts';
import { fileProduct, type Product } from './product.ts';

const GENERATED_DIAGRAM = /^syntax-diagram(-\d+)?\.svg$/;

/** `<slug>/index.md` for each command, with its diagram and the images that it shows beside it. */
export function markdownProducts(
  { commands }: FinishedReference,
  assets: Map<string, Uint8Array>,
): Product[] {
  return commands.flatMap((command) => {
    const own = frontMatterOf(command);
    const images = command.assets.map(({ route }) => posix.basename(route));
    const diagram = 'syntax_diagram' in own ? undefined : diagramFile(command, images);
    const frontMatter = { ...own, ...(diagram && { syntax_diagram: diagram.name }) };
    const body =
      command.body.trim() === '' ? `${escapeMarkdown(command.summary || command.name)}\n` : command.body;
    const path = `${command.slug}/index.md`;
    return [
      fileProduct(
        path,
        () => joinFrontMatter(frontMatter, body),
        () => hashOfData(path, frontMatter, body),
      ),
      ...(diagram ? [diagram.productIn(`${command.slug}/`)] : []),
      ...command.assets.flatMap((asset) => {
        const bytes = assets.get(asset.path);
        return bytes ? [fileProduct(asset.route.slice(routes.commands.length), () => bytes)] : [];
      }),
    ];
  });
}

export function frontMatterOf(command: FinishedCommand): Data {
  const { page, metadata, name } = command;
  const own: Data = { ...page?.frontMatter, ...metadata };
  // A source that cmdref generated names a file that is not beside this page.
  if (GENERATED_DIAGRAM.test(textOf(own.syntax_diagram) ?? '')) delete own.syntax_diagram;
  const isAsWritten = (command.ownSyntaxFmt ?? command.syntax) !== undefined;
  return withoutEmpty({
    ...own,
    ...(hasLinks(metadata.history) && {
      history: command.history.map(({ version, note }) => [version, note]),
    }),
    title: name,
    linkTitle: name,
    description: (command.stockDescription ?? command.summary) || (textOf(own.description) ?? ''),
    syntax_fmt: command.ownSyntaxFmt ?? syntaxFmt(command),
    syntax_str: (isAsWritten ? own.syntax_str : undefined) ?? syntaxStr(command),
    hidden: command.hidden,
    replaced_by: command.replacedBy,
    github_repo: page?.hosted?.repo,
    github_branch: page?.hosted?.branch,
    github_path: page?.hosted?.path,
  });
}

/** Links and shortcodes in the metadata must be resolved. Text with neither keeps its exact words. */
export function hasLinks(value: unknown): boolean {
  return /\]\(|\{\{[<%]/.test(JSON.stringify(value ?? ''));
}
