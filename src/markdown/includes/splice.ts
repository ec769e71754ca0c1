import type { Place, Report } from '../../model/diagnostic.ts';
import type { Passage } from '../../model/document.ts';
import { LIMITS, megabytes } from '../../model/limits.ts';
import { lineFinder, once } from '../../text/data.ts';
import { codeFence } from '../../text/escape.ts';
import { findInclusions, type Including } from './files.ts';
import { partOf } from './snippets.ts';

interface Spliced {
  text: string;
  /** Where a line of `text`, from 0, was written. */
  placeOf: (line: number) => Place;
}

type PlacedLine = Required<Pick<Place, 'file' | 'line'>> & { text: string };

// What one inclusion counts for against the page's size, so that empty files cannot multiply for free.
const LEAST_SIZE = 100;

/** Puts the text of each included file where the page names it. */
export function spliceIncludes(page: Including, report: Report): Spliced {
  const inclusionsOf = once(findInclusions);
  if (inclusionsOf(page).length === 0)
    return { text: page.text, placeOf: (line) => ({ file: page.file, line: page.line + line }) };
  const files = new Map(page.included?.map((file) => [file.path, file]));
  const lines: PlacedLine[] = [{ text: '', file: page.file, line: page.line }];
  let room = LIMITS.pageBytes;

  function write(text: string, { file, line }: Omit<PlacedLine, 'text'>, indent: string): void {
    const [first = '', ...rest] = text.split('\n');
    const last = lines.at(-1);
    if (last && first.trim() !== '') Object.assign(last, { file, line });
    if (last) last.text += first;
    rest.forEach((next, index) => lines.push({ text: indent + next, file, line: line + index + 1 }));
    if (indent !== '') room -= indent.length * rest.length;
  }

  function obstacleTo(file: Passage | undefined, chain: string[]): string | undefined {
    if (!file) return 'cannot be read from the source';
    if (chain.includes(file.path)) return 'includes itself';
    if (chain.length > LIMITS.markdownLevels) return 'is nested too deeply';
    room -= Math.max(file.text.length, LEAST_SIZE);
    return room < 0 ? `takes the page past ${megabytes(LIMITS.pageBytes)}` : undefined;
  }

  function splice(passage: Passage, chain: string[], indent: string): void {
    const lineOf = lineFinder(passage.text);
    const placeAt = (offset: number): Omit<PlacedLine, 'text'> => ({
      file: passage.file,
      line: passage.line + lineOf(offset) - 1,
    });
    let done = 0;
    for (const { start, end, name, candidates, part, codeInfo } of inclusionsOf(passage)) {
      if (start < done) continue;
      write(passage.text.slice(done, start), placeAt(done), indent);
      done = end;
      const whole = candidates.map((path) => files.get(path)).find(Boolean);
      const file = whole && part !== undefined ? partOf(whole, part) : whole;
      const obstacle = whole && !file ? `has no part "${part}"` : obstacleTo(file, chain);
      const inner = indentUnder(lines.at(-1)?.text ?? '');
      if (file && !obstacle) {
        if (codeInfo) write(codeFence(codeInfo, file.text.trimEnd()), file, inner);
        else splice(file, [...chain, file.path], inner);
      } else {
        const message = `The included file "${name}" ${obstacle}, so its text is left out.`;
        const hint = file ? 'Remove this inclusion.' : 'Add the file, or correct its name.';
        report({ id: 'unknown-shortcode', ...placeAt(start), message, hint });
      }
    }
    const rest = passage.text.slice(done);
    // An included file's last line end would cut short the sentence or table that it stands in.
    write(passage === page ? rest : rest.trimEnd(), placeAt(done), indent);
  }

  splice(page, [page.path], '');
  return {
    text: lines.map(({ text }) => text).join('\n'),
    placeOf: (index) => ({ file: lines[index]?.file ?? page.file, line: lines[index]?.line }),
  };
}

/** What keeps further lines inside the list item or quote of this one. */
function indentUnder(line: string): string {
  return (/^(?:[ \t>]|[-*+] |\d+[.)] ){0,100}/.exec(line)?.[0] ?? '').replace(/[^>\t]/g, ' ');
}
