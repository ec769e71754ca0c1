import { splitFrontMatter } from '../../formats/front-matter.ts';
import { type Including, neededFiles } from '../../markdown/includes/files.ts';
import { TooDeepError } from '../../markdown/parse.ts';
import { hasTooManyCells, TooManyCellsError } from '../../markdown/table-limit.ts';
import { CmdrefError } from '../../model/diagnostic.ts';
import type { Document, Passage, WrittenSyntax } from '../../model/document.ts';
import { LIMITS } from '../../model/limits.ts';
import { hasPath, hostedFile, type Source } from '../../sources/source.ts';
import { decodeText } from '../../system/text.ts';
import { MARKDOWN } from '../../model/urls.ts';

export function readDocument(source: Source, path: string): Document & Including {
  const file = source.describe(path);
  const whole = readText(source, path);
  // Refused here, since a file that cannot be parsed would seem to hold no commands.
  if (hasTooManyCells(whole))
    throw new CmdrefError({ id: 'limit', file, message: new TooManyCellsError().message });
  const page = { ...splitFrontMatter(whole, file), file, path };
  const syntax = syntaxInFrontMatter(page, whole);
  const included = readIncluded(source, page);
  return {
    ...page,
    hosted: hostedFile(source, path),
    ...(syntax && { syntax }),
    ...(included.length > 0 && { included }),
  };
}

/** Parsed front matter has lost its places, so the line is looked for again under its key. */
function syntaxInFrontMatter({ frontMatter, line }: Document, whole: string): WrittenSyntax | undefined {
  const key = ['syntax_fmt', 'syntax'].find((name) => typeof frontMatter[name] === 'string');
  if (key === undefined) return undefined;
  const text = String(frontMatter[key]).trim();
  const [name = ''] = text.split(/\s/, 1);
  const lines = whole.split('\n', line);
  const keyRow = lines.findIndex((written) => new RegExp(`^\\s*["']?${key}["']?\\s*[:=]`).test(written));
  const row = lines.findIndex((written, index) => index >= keyRow && written.includes(name));
  return { text, line: Math.max(0, row) + 1, column: (lines[row]?.indexOf(name) ?? 0) + 1 };
}

/** The files that a page includes, and those that they do. Only a path that the source lists is read. */
function readIncluded(source: Source, page: Passage): Passage[] {
  const passages = new Map([[page.path, page]]);
  // A map's loop also visits what is added during it.
  for (const passage of passages.values()) {
    for (const candidates of isMarkdown(passage.path) ? needsOf(passage) : []) {
      const path = candidates.find((candidate) => hasPath(source.paths, candidate));
      if (path !== undefined && !passages.has(path)) passages.set(path, readPassage(source, path));
    }
  }
  return passages.size > 1 ? [...passages.values()].slice(1) : [];
}

function needsOf(passage: Passage): string[][] {
  try {
    return neededFiles(passage);
  } catch (error) {
    // Rewriting the page meets the same fault, and reports it.
    if (error instanceof TooDeepError || error instanceof RangeError) return [];
    throw error;
  }
}

function readPassage(source: Source, path: string): Passage {
  const file = source.describe(path);
  const whole = readText(source, path);
  const { text, line } = isMarkdown(path) ? splitFrontMatter(whole, file) : { text: whole, line: 1 };
  return { text, line, file, path };
}

function readText(source: Source, path: string): string {
  return decodeText(source.read(path, LIMITS.pageBytes), source.describe(path));
}

function isMarkdown(path: string): boolean {
  return MARKDOWN.test(path);
}
