import { posix } from 'node:path';
import type { Passage } from '../../model/document.ts';
import { foldersAbove } from '../links/address.ts';
import type { Inclusion } from './inclusion.ts';

/** VitePress: `<!--@include: ./part.md-->`, unless it is quoted as code. */
const INCLUDE = /(?<!`)<!--\s*@include:([^\n>]{1,500})-->/g;
/** VitePress: `<<< @/jars.conf [Title]`, which shows a file as code. */
const CODE_IMPORT = /(?<=^ {0,3})<<< +([@.]{1,2}\/[^\s[]+)(?: +[^\n[]*\})? *(\[.*\])? *$/gm;
/** MkDocs: `--8<-- "part.md"`. */
const SNIPPET = /(?<=^[ \t>]{0,100})-+8<-+ +["']([^"'\n]+)["'] *$/gm;

/** The inclusions of VitePress and MkDocs. Each may name a part of its file. */
export function findSnippets({ text, path }: Passage): Inclusion[] {
  const matches = (clue: string, pattern: RegExp): RegExpExecArray[] =>
    text.includes(clue) ? [...text.matchAll(pattern)] : [];
  const inclusion = ({ index, 0: whole }: RegExpExecArray, file: string, part?: string): Inclusion => ({
    start: index,
    end: index + whole.length,
    name: file,
    candidates: pathsOf(file, path),
    part,
  });
  const includes = matches('@include:', INCLUDE).map((found) => {
    const [, file = '', region, lines] =
      /^(.*?)(?:#([^{]+))?(?:\{(\d*,\d*)\})?$/.exec(found[1]?.trim() ?? '') ?? [];
    return inclusion(found, file, region ?? lines);
  });
  const imports = matches('<<<', CODE_IMPORT).map((found) => {
    // Its braces only say which lines to highlight.
    const [file = '', region] = (found[1] ?? '').replace(/\{.*/, '').split('#');
    const codeInfo = `${posix.extname(file).slice(1) || 'text'} ${found[2] ?? `[${posix.basename(file)}]`}`;
    return { ...inclusion(found, file, region), codeInfo: codeInfo.replaceAll('`', '') };
  });
  const snippets = matches('8<-', SNIPPET).map((found) => {
    const [file = '', ...part] = (found[1] ?? '').split(':');
    return inclusion(found, file, /^\d+$/.test(part.join()) ? `${part.join()},` : part.join() || undefined);
  });
  return [...includes, ...imports, ...snippets];
}

/** A name starts from the page or from the site's folder, which lies somewhere above the page. */
function pathsOf(name: string, from: string): string[] {
  if (name.startsWith('.')) return [posix.join(posix.dirname(from), name)];
  return foldersAbove(from).map((folder) => posix.join(folder, name.replace(/^@?\//, '')));
}

/** The lines `3,5`, `3,` or `,5` of a file, or the region of that name. Nothing if it has no such part. */
export function partOf(file: Passage, part: string): Passage | undefined {
  const lines = file.text.split('\n');
  const [from, to] = lineRange(part, file.line) ?? regionRange(part, lines) ?? [0, 0];
  const kept = lines.slice(from, to);
  return kept.length > 0 ? { ...file, text: kept.join('\n'), line: file.line + from } : undefined;
}

function lineRange(part: string, firstLine: number): [from: number, to: number] | undefined {
  const [range, first, last] = /^(\d*),(\d*)$/.exec(part) ?? [];
  if (range === undefined) return undefined;
  return [
    Math.max(0, Number(first) - firstLine),
    last ? Math.max(0, Number(last) - firstLine + 1) : Infinity,
  ];
}

function regionRange(name: string, lines: string[]): [from: number, to: number] | undefined {
  const rowOf = (marks: string[], after: number): number =>
    lines.findIndex((line, row) => row > after && marks.some((mark) => `${line} `.includes(mark)));
  const start = rowOf([`#region ${name} `, `[start:${name}]`], -1);
  const named = rowOf([`#endregion ${name} `, `[end:${name}]`], start);
  const end = named === -1 ? rowOf(['#endregion'], start) : named;
  return start === -1 || end === -1 ? undefined : [start + 1, end];
}
