import type { Report } from '../../model/diagnostic.ts';
import { isDraft } from '../../model/document.ts';
import { oneLine } from '../../text/escape.ts';
import type { PageFile } from './page-files.ts';
import { type Forms, formsOf } from './shared-file.ts';

interface Offer {
  file: PageFile;
  forms: Forms;
}

/**
 * The sections that become pages, by their file: for each command with no file of its own, the fullest.
 * The others stay in their files, which are published as articles.
 */
export function chooseSections(
  files: PageFile[],
  hasOwnFile: (name: string) => boolean,
  exists: (name: string) => boolean,
  report: Report,
): Map<PageFile, Forms[]> {
  const offers = files
    .filter(({ page }) => !isDraft(page))
    .flatMap((file) => formsOf(file.sections).map((forms): Offer => ({ file, forms })));
  const chosen = new Set<Offer>();
  for (const [name, rivals] of Map.groupBy(offers, ({ forms }) => forms[0].name)) {
    const [best, ...others] = rivals.toSorted(
      (a, b) =>
        Number(b.forms[0].isEvident) - Number(a.forms[0].isEvident) || textOf(b).length - textOf(a).length,
    );
    if (!best || hasOwnFile(name)) continue;
    if (!exists(name)) {
      const message = `The metadata has no ${name}, so this section gets no page of its own and stays in its article.`;
      report({ id: 'orphan-page', ...placeOf(best), message, hint: 'Add the command to the metadata.' });
      continue;
    }
    chosen.add(best);
    for (const other of others.filter(({ forms }) => forms[0].isEvident)) {
      // An exact copy only needs to leave its article.
      if (textOf(other) === textOf(best)) chosen.add(other);
      else {
        const { file, line } = placeOf(best);
        const message = `${name} also has a fuller section at ${file}:${line}, which is its page. This one stays in its article.`;
        report({ id: 'repeated-page', ...placeOf(other), message, hint: 'Keep one, and link to it.' });
      }
    }
  }
  const byFile = Map.groupBy(
    offers.filter((offer) => chosen.has(offer)),
    ({ file }) => file,
  );
  return new Map([...byFile].map(([file, taken]) => [file, taken.map(({ forms }) => forms)]));
}

function textOf({ forms }: Offer): string {
  return oneLine(forms.flatMap(({ blocks }) => blocks.map(({ text }) => text)).join(' '));
}

function placeOf({ file: { page }, forms }: Offer): { file: string; line: number } {
  return { file: page.file, line: page.line + forms[0].from };
}
