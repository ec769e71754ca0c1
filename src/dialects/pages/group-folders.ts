import { posix } from 'node:path';
import { parseYaml } from '../../formats/yaml.ts';
import { attempt, type Report } from '../../model/diagnostic.ts';
import type { Document } from '../../model/document.ts';
import { LIMITS } from '../../model/limits.ts';
import type { Source } from '../../sources/source.ts';
import { decodeText } from '../../system/text.ts';
import { isData, textOf } from '../../text/data.ts';
import type { Layer } from '../layer.ts';
import type { PagePlace } from '../layouts/layout.ts';
import { groupId } from '../merge/groups.ts';
import type { Placed } from './placed.ts';
import { type Block, outlineOf, titleBlock } from './outline.ts';
import { titlesOf } from './titles.ts';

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

/** The heading above a section, unless that is the file's title. */
export function groupOfSection(page: Document, above: Block | undefined): string | undefined {
  const isTitle = above?.depth === 1 && above === titleBlock(outlineOf(page));
  return above && !isTitle ? groupNameIn(above.text) : undefined;
}

/** The group of a file that commands share, by its title or else its name. */
export function groupOfTitle(page: Document, stem: string): string | undefined {
  const heading = titleBlock(outlineOf(page));
  const title = textOf(page.frontMatter.sidebar_label ?? page.frontMatter.title);
  return groupNameIn(title ?? (heading?.depth === 1 ? heading.text : posix.basename(stem)));
}

/** Titles each group's folder by its `_category_` file or its index page, and lets links to it arrive. */
export function describeFolders(
  source: Source,
  place: PagePlace,
  files: Placed[],
  layer: Layer,
  report: Report,
): void {
  const labels = new Map<string, GroupLabel>();
  for (const { file, stem, commands } of files) {
    const { page, isIndex } = file;
    if (!isIndex || place.folder === undefined || commands.some(({ shape }) => shape === 'page')) continue;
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
    const commands = folder === '.' ? [] : inside.flatMap(namesOfPages);
    layer.listings.push({ path: posix.join(place.folder, folder, 'index.md'), commands });
  }
}

function namesOfPages({ commands }: Placed): string[] {
  return commands.filter(({ shape }) => shape === 'page').map(({ name }) => name);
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
  return /^(|api|api reference|reference|usage|documentation|main|all|complete|full|available|supported|others?|readme|index|(支持的)?命令(列表)?)$/i.test(
    name,
  )
    ? undefined
    : name;
}
