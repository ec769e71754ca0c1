// A correction's `text` says where a command's text is: `a.md`, `a.md#anchor`, `a.md:12` or `a.md:12-30`.
import { posix } from 'node:path';
import type { Correction, Corrections } from '../../model/account.ts';
import type { Problem, Report } from '../../model/diagnostic.ts';
import { MARKDOWN } from '../../model/urls.ts';
import { hasPath, type Source } from '../../sources/source.ts';
import { didYouMean } from '../../text/near-match.ts';
import { outlineOf } from '../pages/outline.ts';
import type { Candidate, RowCandidate } from './candidate.ts';

export interface TextPlace {
  name: string;
  correction: Correction;
  path: string;
  anchor?: string;
  line?: number;
  lastLine?: number;
}

const TEXT_PLACE = /^(?<path>.*?)(?:#(?<anchor>[^#/]*)|:(?<line>\d+)(?:-(?<lastLine>\d+))?)?$/s;

export function textPlacesOf(corrections: Corrections, source: Source, report: Report): TextPlace[] {
  return Object.entries(corrections).flatMap(([name, correction]) => {
    if (correction.text === undefined || correction.ignore) return [];
    const { path: written = '', anchor, line, lastLine } = TEXT_PLACE.exec(correction.text)?.groups ?? {};
    const path = posix.normalize(written.replaceAll('\\', '/'));
    const place = { name, correction, path, anchor, line: numberOf(line), lastLine: numberOf(lastLine) };
    if (hasPath(source.paths, path) && MARKDOWN.test(path)) return [place];
    const hint = didYouMean(path, source.paths) ?? "Give a Markdown file's path from the source's top.";
    report(nowhere(place, `the source has no Markdown file ${path}`, hint));
    return [];
  });
}

/** Gives the correction's name to what lies at its place. `candidates` are all of that file, the page first. */
export function withCorrection(candidates: Candidate[], place: TextPlace, report: Report): Candidate[] {
  const { name, anchor, line } = place;
  const here = candidates.filter((candidate) => isAt(candidate, place));
  const found =
    here.find((candidate) => candidate.name === name) ??
    here.find(({ shape }) => shape !== 'page') ??
    here[0];
  const taken = found ?? linesAt(candidates[0], place);
  if (!taken) {
    const anchors = candidates.flatMap((each) =>
      each.shape === 'heading' ? (each.heading.anchor ?? []) : [],
    );
    const missing = anchor === undefined ? `no text at line ${line}` : `no heading with the anchor ${anchor}`;
    report(nowhere(place, `the file has ${missing}`, didYouMean(anchor ?? '', anchors)));
    return candidates;
  }
  // Two commands may share one text.
  const own = taken.isCorrected || (found && here.length > 1 && found.name !== name) ? { ...taken } : taken;
  const syntax = own.name === name ? own.syntax : undefined;
  Object.assign(
    own,
    { name, syntax, isCorrected: true },
    own.shape === 'heading' && !syntax && { isSyntax: false, syntaxByHabit: undefined },
  );
  return own === found ? candidates : [...candidates, own];
}

function isAt(candidate: Candidate, { anchor, line, lastLine }: TextPlace): boolean {
  if (anchor !== undefined) return candidate.shape === 'heading' && candidate.heading.anchor === anchor;
  if (line === undefined) return candidate.shape === 'page';
  return lastLine === undefined && candidate.shape !== 'page' && candidate.line === line;
}

/** Some lines as a command's text. One line stands for the paragraph or other block that it is in. */
function linesAt(page: Candidate | undefined, { name, line, lastLine }: TextPlace): RowCandidate | undefined {
  if (!page || line === undefined) return undefined;
  const { lines, blocks } = outlineOf(page.file.page);
  const from = line - page.file.page.line;
  const block = blocks.find((each) => each.from <= from && from < each.to);
  const to = lastLine === undefined ? (block?.to ?? from) : lastLine - page.file.page.line + 1;
  const text = from < 0 ? '' : lines.slice(from, to).join('\n');
  if (text.trim() === '') return undefined;
  const marks = { isInCommandColumn: false, followsArguments: false, standsAlone: true };
  return {
    ...page,
    ...marks,
    shape: 'row',
    name,
    line,
    text,
    textRow: from,
    syntax: undefined,
    hasText: true,
    children: [],
  };
}

function nowhere({ name, correction }: TextPlace, cause: string, hint?: string): Problem {
  const message = `The text of ${name} is said to be at ${correction.text}, and ${cause}.`;
  return { id: 'config', ...correction.origin, message, hint };
}

function numberOf(digits: string | undefined): number | undefined {
  return digits === undefined ? undefined : Number(digits);
}
