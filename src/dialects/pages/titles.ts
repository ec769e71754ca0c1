import type { Document } from '../../model/document.ts';
import { textOf } from '../../text/data.ts';
import { labelOf } from './labels.ts';
import { isWrittenAsName, leadingName, subjectOf } from './names.ts';
import { type Block, outlineOf, titleBlock } from './outline.ts';

/** The title in the front matter, then the one in the text. */
export function titlesOf(page: Document): string[] {
  const { command, title, sidebar_label: label } = page.frontMatter;
  return [command, title, titleHeading(page)?.text, label].flatMap((value) => textOf(value) ?? []);
}

/** The heading that opens a page, unless it only starts the first of several sections. */
export function titleHeading(page: Document): Block | undefined {
  const first = /^(#|===)/m.test(page.text) ? titleBlock(outlineOf(page)) : undefined;
  if (!first || labelOf(first.text)) return undefined;
  const peers = outlineOf(page).blocks.filter(
    (block) => block !== first && block.depth === first.depth && !labelOf(block.text),
  );
  // Some authors use `#` for a page's parts too, so there only another name makes it a section.
  const isPeer = ({ text }: Block): boolean => first.depth > 1 || leadingName(subjectOf(text)) !== undefined;
  return peers.some(isPeer) ? undefined : first;
}

/** Whether a page has a title such as "Sets", which is no command's name. */
export function isTitledInWords(page: Document): boolean {
  return titlesOf(page).some((title) => !isWrittenAsName(title));
}
