import { splitFrontMatter } from '../../formats/front-matter.ts';
import type { Document } from '../../model/document.ts';
import { LIMITS } from '../../model/limits.ts';
import { hostedFile, type Source } from '../../sources/source.ts';
import { decodeText } from '../../system/text.ts';

export function readDocument(source: Source, path: string): Document {
  const file = source.describe(path);
  const page = splitFrontMatter(decodeText(source.read(path, LIMITS.pageBytes), file), file);
  return { ...page, file, path, hosted: hostedFile(source, path) };
}
