import type { Place, Report } from '../model/diagnostic.ts';
import { type Including, importedFile } from './includes/files.ts';
import { spliceIncludes } from './includes/splice.ts';
import { expandMdx } from './mdx/expand.ts';
import { expandShortcodes } from './shortcodes/expand.ts';

interface Plain {
  text: string;
  isMdx: boolean;
  /** Where a line of `text`, from 0, was written. */
  placeOf: (line: number) => Place;
}

/** The steps before parsing: included files, then Hugo's shortcodes, then MDX and admonitions. */
export function toPlainMarkdown(
  passage: Including,
  report: Report,
  resolve: (address: string) => string,
): Plain {
  const whole = spliceIncludes(passage, report);
  const hugo = expandShortcodes(
    whole.text,
    (line, problem) => report({ ...problem, ...whole.placeOf(line) }),
    resolve,
  );
  const placeInHugo = (line: number): Place => whole.placeOf(hugo.origins?.[line] ?? line);
  const { text, origins, isMdx } = expandMdx(hugo.text, {
    path: passage.path,
    readImport: (specifier) => importedFile(specifier, passage)?.text,
    report: (line, problem) => report({ ...problem, ...placeInHugo(line) }),
  });
  return { text, isMdx, placeOf: (line) => placeInHugo(origins?.[line] ?? line) };
}
