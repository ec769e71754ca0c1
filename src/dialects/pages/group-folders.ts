import { posix } from 'node:path';
import { parseYaml } from '../../formats/yaml.ts';
import { attempt, type Report } from '../../model/diagnostic.ts';
import { LIMITS } from '../../model/limits.ts';
import type { Source } from '../../sources/source.ts';
import { decodeText } from '../../system/text.ts';
import { isData, textOf } from '../../text/data.ts';
import type { Layer } from '../layer.ts';
import type { PagePlace } from '../layouts/layout.ts';
import { groupId } from '../merge/groups.ts';
import { titlesOf } from './identify.ts';
import { outlineOf, titleBlock } from './outline.ts';
import type { PageFile } from './page-files.ts';
import type { Section } from './sections.ts';

/** How Docusaurus names a folder in their navigation. */
export const CATEGORY_FILE = /(^|\/)_category_\.(ya?ml|json)$/;

interface GroupLabel {
  title?: string;
  description?: string;
}

/** The group of a page that lies in a folder below the folder of pages. */
export function groupOfFolder(stem: string): string | undefined {
  return stem.includes('/') ? groupNameIn(posix.basename(posix.dirname(stem))) : undefined;
}

/** The heading above a section. Where commands are spread over several files, a file's title serves too. */
export function groupOfSection(
  { page, stem }: PageFile,
  { parent }: Section,
  amongFiles: boolean,
): string | undefined {
  const isTitle = parent?.depth === 1 && parent === titleBlock(outlineOf(page));
  const byHeading = parent && !isTitle ? groupNameIn(parent.text) : undefined;
  if (byHeading !== undefined || !amongFiles) return byHeading;
  const title =
    textOf(page.frontMatter.sidebar_label ?? page.frontMatter.title) ?? (isTitle ? parent.text : undefined);
  return groupNameIn(title ?? posix.basename(stem));
}

/** Titles each group's folder by its `_category_` file or its index page, and lets links to it arrive. */
export function describeFolders(
  source: Source,
  place: PagePlace,
  files: PageFile[],
  layer: Layer,
  report: Report,
): void {
  const labels = new Map<string, GroupLabel>();
  for (const { page, stem } of files.filter(({ isIndex }) => isIndex)) {
    const { title, description } = page.frontMatter;
    if (stem === '' && /(^|\/)_index\./.test(page.path)) layer.title = textOf(title);
    const label = { title: groupNameIn(titlesOf(page)[0] ?? ''), description: textOf(description) };
    labels.set(posix.dirname(page.path), label);
  }
  for (const [folder, label] of [...labels, ...readCategories(source, place.others, report)]) {
    const name = folder === (place.folder || '.') ? undefined : groupNameIn(posix.basename(folder));
    if (name !== undefined) layer.groups.set(groupId(name), label);
  }
  for (const [folder, inside] of Map.groupBy(files, ({ stem }) => posix.dirname(stem))) {
    if (!place.folder) continue;
    const commands = folder === '.' ? [] : inside.flatMap(({ name }) => name ?? []);
    layer.listings.push({ path: posix.join(place.folder, folder, 'index.md'), commands });
  }
}

/** What each `_category_` file says, by its folder. JSON is YAML too. */
function readCategories(source: Source, paths: string[], report: Report): Map<string, GroupLabel> {
  const labels = new Map<string, GroupLabel>();
  for (const path of paths.filter((candidate) => CATEGORY_FILE.test(candidate))) {
    const file = source.describe(path);
    const data = attempt(report, () =>
      parseYaml(decodeText(source.read(path, LIMITS.pageBytes), file), { file, line: 1 }, 'invalid-metadata'),
    );
    if (!isData(data)) continue;
    const description = data.description ?? (isData(data.link) ? data.link.description : undefined);
    labels.set(posix.dirname(path), { title: textOf(data.label), description: textOf(description) });
  }
  return labels;
}

/** `02-hashes` and "Hash Commands" name the groups `hashes` and "Hash". "Commands" names none. */
export function groupNameIn(words: string): string | undefined {
  const name = words
    .replace(/^\d+[-_.] ?/, '')
    .replace(
      /(^|[-_ ]+)(commands?|cmds?)([-_ ](list|reference|details|introduction|documentation|api))?$/i,
      '',
    )
    .trim();
  return /^(|api|api reference|reference|usage|documentation|main|all|available|supported|others?|readme|index)$/i.test(
    name,
  )
    ? undefined
    : name;
}
