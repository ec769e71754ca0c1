import { posix } from 'node:path';
import type { Memory } from '../../cache/unchanged-pages.ts';
import { hasTooManyCells } from '../../markdown/table-limit.ts';
import type { PageRule } from '../../model/account.ts';
import { CmdrefError, quietly } from '../../model/diagnostic.ts';
import type { Document } from '../../model/document.ts';
import { LIMITS } from '../../model/limits.ts';
import { isWithin } from '../../sources/relevance.ts';
import type { Source } from '../../sources/source.ts';
import { kindOfFile } from '../layouts/find-pages.ts';
import { INDEX_FILE, type PagePlace, privatePart, stemOf } from '../layouts/layout.ts';
import type { KnownCommands } from '../pages/names.ts';
import { readDocument } from '../pages/read-document.ts';
import type { SourceFile } from './candidate.ts';

/** Enough lines of tables to show whether they list commands. */
const SAMPLE_ROWS = 10;

/** The files of a place that is named for commands. Those that start with `_` are left out. */
export function openPlace(
  source: Source,
  place: PagePlace,
  rules: PageRule[],
  { known, memory }: { known: KnownCommands; memory: Memory },
): SourceFile[] {
  const { folder, pages } = place;
  const folders = new Set(pages.map((path) => posix.dirname(stemOf(path, folder))));
  return pages.flatMap((path) => {
    const stem = stemOf(path, folder);
    if (folder !== undefined && known.find(stem) === undefined && privatePart(path, folder)) return [];
    const isIndex = folder !== undefined && INDEX_FILE.test(path) && (stem === '' || folders.has(stem));
    const stated = rules.filter((rule) => rule.each && isWithin(rule.path, path));
    const kind = folder === undefined && kindOfFile(path) === 'readme' ? 'readme' : 'commands';
    return [{ ...read(source, path, memory), folder, kind, isIndex, stated }];
  });
}

/** A README or a guide. */
export function openFile(source: Source, path: string, memory: Memory): SourceFile {
  return {
    ...read(source, path, memory),
    kind: kindOfFile(path),
    isIndex: INDEX_FILE.test(path),
    stated: [],
  };
}

function read(source: Source, path: string, memory: Memory): Pick<SourceFile, 'page' | 'fault'> {
  try {
    return { page: readDocument(source, path, memory) };
  } catch (error) {
    if (!(error instanceof CmdrefError)) throw error;
    return { page: roughCopy(source, path), fault: error };
  }
}

/** Enough of an unreadable file to tell whether it holds commands, and so whether its fault matters. */
function roughCopy(source: Source, path: string): Document {
  const bytes = quietly(() => source.read(path, LIMITS.metadataBytes)) ?? new Uint8Array();
  const text = Buffer.from(bytes.subarray(0, LIMITS.pageBytes))
    .toString('latin1')
    .replace(/[\r\0]/g, '');
  return {
    text: hasTooManyCells(text) ? withFewRows(text) : text,
    file: source.describe(path),
    path,
    line: 1,
    frontMatter: {},
  };
}

function withFewRows(text: string): string {
  let rows = 0;
  const lines = text.split('\n').filter((line) => !line.includes('|') || ++rows <= SAMPLE_ROWS);
  return lines.join('\n');
}
