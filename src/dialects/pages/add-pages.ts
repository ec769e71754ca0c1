import { posix } from 'node:path';
import type { Memory } from '../../cache/unchanged-pages.ts';
import type { Decision, Reasoning } from '../../model/account.ts';
import type { Problem, Report } from '../../model/diagnostic.ts';
import { type Document, isDraft } from '../../model/document.ts';
import { slugOf } from '../../model/urls.ts';
import { withoutEmpty } from '../../text/data.ts';
import type { Layer } from '../layer.ts';
import { stemOf } from '../layouts/layout.ts';
import { metadataIn } from '../spellings/front-matter.ts';
import { findSyntax } from '../syntax-line/rules.ts';
import { isCapitals, type KnownCommands, leadingName, startsWithName } from './names.ts';
import { outlineOf } from './outline.ts';
import { type Head, liftHead } from './page-head.ts';
import { firstSentence } from './summary.ts';

/** The text of one command. With no name, it waits under its file's slug for metadata from another source. */
export interface CommandText {
  name?: string;
  page: Document;
  head: Head;
  /** The group that its place in the source implies. */
  group?: string;
  /** The version that a table gives for it. */
  since?: string;
  /** Why it is a command. */
  reasoning?: Decision;
}

/** "Usage" and "Format" are left out, since they also head examples and replies. */
const SYNTAX_LABEL = /^(#+ \W*|[#>*_ ]*)(syntax|grammar|synopsis)\b/im;

export const FIRST_SENTENCE = {
  rule: 'first-sentence',
  reason: 'It is the first sentence that is no note, notice or fact.',
};

export function addPages(
  texts: CommandText[],
  { known, memory }: { known: KnownCommands; memory: Memory },
  layer: Layer,
  report: Report,
): void {
  const slugFor = ({ name, page }: CommandText): string => slugOf(name ?? stemOf(page.path).normalize());
  for (const [slug, all] of Map.groupBy(texts, slugFor)) {
    const [text, ...others] = all
      .filter(({ page }) => !isDraft(page))
      .sort((a, b) => Number(!a.name) - Number(!b.name) || b.page.text.length - a.page.text.length);
    if (!text) {
      holdBack(slug, all, known, layer);
      continue;
    }
    for (const other of others.filter(({ head }) => head === 'file'))
      report(repeated(other.page, text.page, slug));
    const page = text.name === undefined ? text.page : described(text.name, text, known, memory, report);
    const otherPaths = others.map((other) => other.page.path);
    layer.pages.set(slug, otherPaths.length > 0 && text.head === 'file' ? { ...page, otherPaths } : page);
    if (text.name !== undefined) addMetadata(text.name, page, known, layer);
  }
}

/** A draft's command is not missing a page. Its Markdown stays a draft, for the site that it goes into. */
function holdBack(slug: string, [draft]: CommandText[], known: KnownCommands, layer: Layer): void {
  layer.unreadable.push(slug);
  if (draft?.name === undefined || !known.metadataOf(draft.name)) return;
  const { file, line, path } = draft.page;
  layer.pages.set(slug, { file, line, path, text: '', frontMatter: { draft: true } });
}

export function duplicatePage({ file }: Document, first: Document, what: string): Problem {
  const message = `This page and ${first.file} are both for ${what}.`;
  return { id: 'duplicate-page', file, line: 1, message, hint: 'Remove or rename one of them.' };
}

/** Two spellings of one file's name are a slip. A command that two groups list is not. */
function repeated(page: Document, kept: Document, slug: string): Problem {
  const placeOf = ({ path }: Document): string =>
    posix.join(posix.dirname(path), /\/_?index\.\w+$/.test(path) ? '..' : '.');
  if (placeOf(page) === placeOf(kept)) return duplicatePage(page, kept, `"${slug}"`);
  const message = `${kept.file} is for "${slug}" too, and says at least as much, so this page is left out.`;
  return { id: 'repeated-page', file: page.file, line: 1, message, hint: 'Keep one, and link to it.' };
}

/** What the text and its place tell goes into the front matter, where no metadata has it. */
function described(
  name: string,
  { page: written, head, group, since, reasoning }: CommandText,
  known: KnownCommands,
  memory: Memory,
  report: Report,
): Document {
  const stated = known.metadataOf(name) ?? {};
  // Only the changes are remembered: most pages have none, and front matter need not survive JSON.
  const changes = memory.recall(memory.hash('head', memory.hashOfPage(written), name, stated, head), () => {
    const lifted = liftHead(written, name, stated, head);
    const facts = Object.entries(lifted.frontMatter).filter(
      ([key]) => written.frontMatter[key] === undefined,
    );
    return lifted !== written && { ...lifted, frontMatter: Object.fromEntries(facts) };
  });
  const page = changes
    ? { ...changes, frontMatter: { ...written.frontMatter, ...changes.frontMatter } }
    : written;
  if (!page.syntax) reportOtherSyntax(name, page, stated.arguments === undefined, report);
  const said = (key: string): unknown => (key in stated ? stated : page.frontMatter)[key];
  const summary =
    (said('summary') ?? said('description')) === undefined ? firstSentence(page, name) : undefined;
  const implied = withoutEmpty({
    group: said('group') === undefined ? group : undefined,
    since: said('since') === undefined ? since : undefined,
    description: summary?.text,
  });
  const frontMatter = { ...page.frontMatter, ...implied };
  memory.identify(frontMatter, memory.hash(page.frontMatter, implied));
  return { ...page, frontMatter, reasoning: reasoningOf(page, reasoning, summary?.line) };
}

/** The text is the command's for the same reason as the name is. */
function reasoningOf(
  { file, line, syntax }: Document,
  name: Decision | undefined,
  summaryLine?: number,
): Reasoning {
  return {
    name,
    syntax: syntax?.chosenBy && { file, line: syntax.line, ...syntax.chosenBy },
    summary: summaryLine === undefined ? undefined : { file, line: summaryLine, ...FIRST_SENTENCE },
    text: name && { ...name, line },
  };
}

/** A line that was copied from another command. With no label it counts only at the very top, and where nothing else tells. */
function reportOtherSyntax(name: string, page: Document, isUnknown: boolean, report: Report): void {
  if (!SYNTAX_LABEL.test(page.text) && !(isUnknown && /^(```| {4})/.test(page.text))) return;
  const { lines, blocks } = outlineOf(page);
  const found = findSyntax(lines, blocks, (text) => isCapitals(text.trim().split(/\s/, 1)[0] ?? ''));
  if (!found || startsWithName(found.text, name)) return;
  const isAtTop = isUnknown && found.spans[0] === blocks[0] && blocks[0]?.language !== 'cli';
  if (!found.rule.isLabelled && !isAtTop) return;
  const other = leadingName(found.text);
  const line = found.rule.isLabelled ? 'the line under "Syntax"' : 'the syntax line';
  const message = `${name}: ${line} starts with ${other}, and not with that name, so it is shown only as text.`;
  report({
    id: 'syntax-mismatch',
    file: page.file,
    line: page.line + found.row,
    message,
    hint: 'Correct the line.',
  });
}

/** The layer's own JSON wins over a page's front matter. Another source's command is patched by the merge. */
function addMetadata(name: string, page: Document, known: KnownCommands, layer: Layer): void {
  const entry = layer.entries.get(name);
  if (!entry && known.metadataOf(name)) return;
  const origin = { file: page.file, line: page.sharedAnchors ? page.line : 1 };
  layer.entries.set(name, {
    origin,
    ...entry,
    metadata: { ...metadataIn(page.frontMatter), ...entry?.metadata },
  });
}
