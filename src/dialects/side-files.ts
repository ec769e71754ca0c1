import { commandName } from '../model/command.ts';
import { attempt, type Report } from '../model/diagnostic.ts';
import { folderOf, type Source } from '../sources/source.ts';
import { isData, listOf, textOf } from '../text/data.ts';
import type { Layer } from './layer.ts';
import { REPLY_FILES } from './layouts/layout.ts';
import { groupId } from './merge/groups.ts';
import { readJsonObject } from './spellings/metadata-file.ts';
import { AMONG_COMMANDS } from '../model/document.ts';

/** The titles of groups and the replies, from files at the top of a source or beside its metadata. */
export function readSideFiles(source: Source, metadata: string[], layer: Layer, report: Report): void {
  const beside = folderOf(metadata.at(-1) ?? '');
  const find = (name: string): string | undefined =>
    [name, `${beside}/${name}`].find((path) => source.paths.includes(path));
  const groups = find('groups.json');
  if (groups) attempt(report, () => readGroups(source, groups, layer));
  for (const protocol of ['resp2', 'resp3'] as const) {
    const path = find(REPLY_FILES[protocol]);
    if (path) attempt(report, () => readReplies(source, path, protocol, layer, report));
  }
}

function readGroups(source: Source, path: string, layer: Layer): void {
  for (const [name, group] of Object.entries(readJsonObject(source, path).value)) {
    const { display, description } = isData(group) ? group : { display: group, description: undefined };
    layer.groups.set(groupId(name), { title: textOf(display), description: textOf(description) });
  }
}

function readReplies(
  source: Source,
  path: string,
  protocol: 'resp2' | 'resp3',
  layer: Layer,
  report: Report,
): void {
  const { value, keys } = readJsonObject(source, path);
  const file = source.describe(path);
  for (const { key, line } of keys()) {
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
    const passage = { text, file, line: line + 1, path: AMONG_COMMANDS };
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
