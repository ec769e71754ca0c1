import { createMemory, type Memory } from '../../cache/unchanged-pages.ts';
import { splitFrontMatter } from '../../formats/front-matter.ts';
import { type Including, neededFiles } from '../../markdown/includes/files.ts';
import { isUnparsable } from '../../markdown/parse.ts';
import { hasTooManyCells, TooManyCellsError } from '../../markdown/table-limit.ts';
import { CmdrefError } from '../../model/diagnostic.ts';
import type { Document, Passage, WrittenSyntax } from '../../model/document.ts';
import { LIMITS } from '../../model/limits.ts';
import { hasPath, hostedFile, type Source } from '../../sources/source.ts';
import { hashOfData } from '../../system/hash.ts';
import { decodeText } from '../../system/text.ts';
import { MARKDOWN } from '../../model/urls.ts';

/** What a file says of itself, which costs far more to learn than to read the file. */
interface Header extends Pick<Document, 'frontMatter' | 'line' | 'syntax'> {
  /** Of the text after the front matter. */
  length: number;
  /** Of the front matter alone, so an edit to the text leaves it as it is. */
  hash: string;
  /** For each file that it includes, the paths that this may have. */
  needs: string[][];
}

export function readDocument(
  source: Source,
  path: string,
  memory: Memory = createMemory(),
): Document & Including {
  const file = source.describe(path);
  const bytes = source.read(path, LIMITS.pageBytes);
  const whole = decodeText(bytes, file);
  const key = memory.hash('file', path, bytes);
  const { frontMatter, line, syntax, length, hash, needs } = memory.recall(key, () =>
    headerOf(whole, file, path),
  );
  const page = { frontMatter, text: whole.slice(whole.length - length), line, file, path };
  memory.identify(page.text, key);
  memory.identify(frontMatter, hash);
  const included = needs.length > 0 ? readIncluded(source, page, needs) : [];
  return {
    ...page,
    hosted: hostedFile(source, path),
    ...(syntax && { syntax }),
    ...(included.length > 0 && { included }),
  };
}

function headerOf(whole: string, file: string, path: string): Header {
  // Refused here, since a file that cannot be parsed would seem to hold no commands.
  if (hasTooManyCells(whole))
    throw new CmdrefError({ id: 'limit', file, message: new TooManyCellsError().message });
  const page = { ...splitFrontMatter(whole, file), file, path };
  const { frontMatter, line, text } = page;
  return {
    frontMatter,
    line,
    syntax: syntaxInFrontMatter(page, whole),
    length: text.length,
    hash: hashOfData(frontMatter),
    needs: needsOf(page),
  };
}

/** Parsed front matter has lost its places, so the line is looked for again under its key. */
function syntaxInFrontMatter({ frontMatter, line }: Document, whole: string): WrittenSyntax | undefined {
  const key = ['syntax_fmt', 'syntax'].find((name) => typeof frontMatter[name] === 'string');
  if (key === undefined) return undefined;
  const text = String(frontMatter[key]).trim();
  const [name = ''] = text.split(/\s/, 1);
  const lines = whole.split('\n', line);
  const opensKey = new RegExp(`^\\s*["']?${key}["']?\\s*[:=]`);
  const keyRow = lines.findIndex((written) => opensKey.test(written));
  const row = lines.findIndex((written, index) => index >= keyRow && written.includes(name));
  return { text, line: Math.max(0, row) + 1, column: (lines[row]?.indexOf(name) ?? 0) + 1 };
}

/** The files that a page includes, and those that they do. Only a path that the source lists is read. */
function readIncluded(source: Source, page: Passage, needs: string[][]): Passage[] {
  const passages = new Map([[page.path, page]]);
  // A map's loop also visits what is added during it.
  for (const passage of passages.values()) {
    for (const candidates of passage === page ? needs : needsOf(passage)) {
      const path = candidates.find((candidate) => hasPath(source.paths, candidate));
      if (path !== undefined && !passages.has(path)) passages.set(path, readPassage(source, path));
    }
  }
  return passages.size > 1 ? [...passages.values()].slice(1) : [];
}

function needsOf(passage: Passage): string[][] {
  try {
    return isMarkdown(passage.path) ? neededFiles(passage) : [];
  } catch (error) {
    if (isUnparsable(error)) return [];
    throw error;
  }
}

function readPassage(source: Source, path: string): Passage {
  const file = source.describe(path);
  const whole = decodeText(source.read(path, LIMITS.pageBytes), file);
  const { text, line } = isMarkdown(path) ? splitFrontMatter(whole, file) : { text: whole, line: 1 };
  return { text, line, file, path };
}

function isMarkdown(path: string): boolean {
  return MARKDOWN.test(path);
}
