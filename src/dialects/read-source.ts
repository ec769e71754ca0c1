import { commandName } from '../model/command.ts';
import { isData, listOf, textOf } from '../text/data.ts';
import { attempt, CmdrefError, type Report } from '../model/diagnostic.ts';
import { isLicenseFile } from '../sources/folder.ts';
import type { Source } from '../sources/source.ts';
import { readCredit } from './credit.ts';
import { groupId } from './merge/groups.ts';
import { readGuides } from './pages/guides.ts';
import { emptyLayer, type Layer } from './layer.ts';
import { detectLayout, jsonFilesIn, type Layout, LOOKED_FOR, REPLY_FILES } from './layouts/detect.ts';
import { addEntries, holdsCommands, readJsonObject } from './spellings/metadata-file.ts';
import { readCommandPages } from './pages/command-pages.ts';

/** Reads a folder, clone or download in whichever dialect it is written. */
export function readSource(source: Source, options: { guides: boolean }, report: Report): Layer {
  const layout = detectLayout(source);
  reportRefused(source, layout, report);
  if (!layout) throw unknownDialect(source);

  const layer = { ...emptyLayer(), files: source.paths, upstream: layout.upstream, partial: layout.partial };
  const metadata = layout.entries === undefined ? [] : jsonFilesIn(source.paths, layout.entries);
  if (layout.entries === '' && !metadata.some((path) => holdsCommands(source, path)))
    throw unknownDialect(source);
  if (source.paths.includes('commands.json')) metadata.push('commands.json');
  addEntries(source, metadata, layer, report);
  readCommandPages(source, layout, layer, report);
  readGuides(source, layout, options.guides, layer, report);
  attempt(report, () => readGroups(source, layer));
  for (const protocol of ['resp2', 'resp3'] as const) {
    attempt(report, () => readReplies(source, protocol, layer, report));
  }
  return { ...layer, credit: readCredit(source, layer.title) };
}

/** Reads what `--commands` names: one JSON file, or a folder of them. */
export function readMetadata(source: Source, report: Report): Layer {
  const layer = emptyLayer();
  const named = source.paths.filter((path) => !isLicenseFile(path));
  const besides = ['groups.json', ...Object.values(REPLY_FILES)];
  const files = named.length === 1 ? named : jsonFilesIn(named, '').filter((path) => !besides.includes(path));
  reportRefused(source, undefined, report);
  if (files.length === 0) {
    const hint = '--commands takes a commands.json file or a folder of per-command JSON files.';
    throw new CmdrefError({
      id: 'source',
      file: source.name,
      message: 'The folder holds no .json file.',
      hint,
    });
  }
  addEntries(source, files, layer, report);
  return { ...layer, credit: readCredit(source) };
}

function unknownDialect(source: Source): CmdrefError {
  return new CmdrefError({
    id: 'source',
    file: source.name,
    message: `No command reference was found here. Looked for ${LOOKED_FOR}.`,
    hint: 'Name the folder that holds these, or try --sample.',
  });
}

function reportRefused(source: Source, layout: Layout | undefined, report: Report): void {
  const folders = [layout?.pages, layout?.guides, layout?.entries].filter((folder) => !!folder);
  const matters = (path: string): boolean =>
    /^[^/]+\.json$/.test(path) || folders.some((folder) => `${path}/`.startsWith(folder ?? ''));
  for (const path of source.refused.filter((refused) => !layout || matters(refused))) {
    report({
      id: 'skipped-file',
      file: source.describe(path),
      message: 'This symbolic link does not lead to a file of the source, so it was not read.',
      hint: 'Put the file itself there.',
    });
  }
}

function readGroups(source: Source, layer: Layer): void {
  if (!source.paths.includes('groups.json')) return;
  for (const [name, group] of Object.entries(readJsonObject(source, 'groups.json').value)) {
    const { display, description } = isData(group) ? group : { display: group, description: undefined };
    layer.groups.set(groupId(name), { title: textOf(display), description: textOf(description) });
  }
}

function readReplies(source: Source, protocol: 'resp2' | 'resp3', layer: Layer, report: Report): void {
  const path = REPLY_FILES[protocol];
  if (!source.paths.includes(path)) return;
  const { value, keys } = readJsonObject(source, path);
  const file = source.describe(path);
  for (const { key, line } of keys) {
    const lines = listOf([value[key]].flat());
    if (!lines.every((text) => typeof text === 'string')) {
      report({
        id: 'invalid-metadata',
        file,
        line,
        message: `${key}: a reply must be a list of Markdown lines.`,
      });
      continue;
    }
    const text = joinReplyLines(lines);
    if (text === '') continue;
    // Links in a reply are written as if from the command's page.
    const passage = { text, file, line: line + 1, path: 'commands/_index.md' };
    layer.replies.set(commandName(key), { ...layer.replies.get(commandName(key)), [protocol]: passage });
  }
}

/** Each string is a line, but one that opens with a reply type is a paragraph of its own. */
function joinReplyLines(lines: string[]): string {
  const opensParagraph = (line: string, index: number): boolean =>
    index > 0 && /^[[@]/.test(line) && lines[index - 1] !== '';
  return lines
    .map((line, index) => (opensParagraph(line, index) ? `\n${line}` : line))
    .join('\n')
    .trim();
}
