import { plainText } from '../../markdown/plain-text.ts';
import { tokensOf } from '../../model/argument.ts';
import { unique } from '../../text/data.ts';
import { CmdrefError } from '../../model/diagnostic.ts';
import { escapeHtml } from '../../text/escape.ts';
import type { FinishedReference } from '../../model/finished.ts';
import type { Memory } from '../../cache/memory.ts';
import { fileOf, routes } from '../../model/urls.ts';
import type { NameEntry } from '../../search/names.ts';
import { hashOfData } from '../../system/hash.ts';
import { fileProduct, type OutputFile, type Product } from '../product.ts';

interface Entry {
  route: string;
  title: string;
  summary: string;
  markdown: string;
}

/** The small index of names, and Pagefind's index of the full text. */
export function searchProducts({ commands, guides }: FinishedReference, memory: Memory): Product[] {
  const names = commands.map(({ name, summary, deprecated, hidden, arguments: list }): NameEntry => [
    name,
    summary.replaceAll('`', ''),
    deprecated ? 1 : hidden ? 2 : 0,
    unique(tokensOf(list)).join(' ').toLowerCase(),
  ]);
  const entries: Entry[] = [
    ...commands.map(({ slug, name, summary, body, arguments: list }) => ({
      route: routes.command(slug),
      title: name,
      summary,
      markdown: [
        body,
        ...list
          .flatMap((argument) => [argument, ...argument.arguments])
          .flatMap((argument) => argument.summary ?? []),
      ].join('\n\n'),
    })),
    ...guides.map(({ route, title, description = '', body }) => ({
      route,
      title,
      summary: description,
      markdown: body,
    })),
  ];
  return [
    {
      path: routes.pagefind.slice(1),
      key: () => hashOfData('pagefind', entries),
      make: () => fullTextIndex(entries, memory),
    },
    fileProduct(fileOf(routes.nameIndex), () => JSON.stringify(names)),
  ];
}

let loaded: ReturnType<typeof loadPagefind> | undefined;

async function loadPagefind(): Promise<typeof import('pagefind')> {
  const pagefind = await import('pagefind');
  // Left to find its input closed, Pagefind panics on the user's terminal.
  process.once('exit', () => void pagefind.close());
  return pagefind;
}

/** Pagefind is given the text, not the built pages: no navigation gets in, and it runs while they render. */
async function fullTextIndex(entries: Entry[], memory: Memory): Promise<OutputFile[]> {
  const pagefind = await (loaded ??= loadPagefind());
  const { index, errors } = await pagefind.createIndex({ forceLanguage: 'en' });
  if (!index) throw failure(errors);
  const added = await Promise.all(
    entries.map((entry) =>
      index.addHTMLFile({
        url: entry.route,
        content: memory.recall(memory.hash('search', entry), () => documentOf(entry)),
      }),
    ),
  );
  const { files, errors: late } = await index.getFiles();
  await index.deleteIndex();
  const all = [...added.flatMap((result) => result.errors), ...late];
  if (all.length > 0) throw failure(all);
  // The site has its own search dialog, so Pagefind's ready-made ones are left out.
  return files
    .filter(({ path }) => !/-ui\.|highlight/.test(path))
    .map(({ path, content }) => ({ path: routes.pagefind.slice(1) + path.replaceAll('\\', '/'), content }));
}

function documentOf({ title, summary, markdown }: Entry): string {
  const text = `<h1>${escapeHtml(title)}</h1><p data-pagefind-weight="4">${escapeHtml(summary)}</p><p>${escapeHtml(plainText(markdown))}</p>`;
  return `<html lang="en"><body>${text}</body></html>`;
}

function failure(errors: string[]): CmdrefError {
  return new CmdrefError({
    id: 'output',
    file: 'pagefind',
    message: `The search index could not be made: ${errors.join(' ')}`,
  });
}
