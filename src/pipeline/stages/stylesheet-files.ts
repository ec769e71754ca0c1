import { existsSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { cleanSvg, mayBeSvg } from '../../formats/svg/clean.ts';
import { attempt, type Problem, quietly, type Report } from '../../model/diagnostic.ts';
import { LIMITS } from '../../model/limits.ts';
import { decodePath } from '../../model/urls.ts';
import { readFile } from '../../sources/folder.ts';
import { displayPath } from '../../system/paths.ts';
import { isStylesheet, pathFromSheet, relativeUrlsIn } from '../../text/css.ts';

interface Named {
  /** By their addresses from the stylesheet's folder. An imported sheet comes after all that it names. */
  files: Map<string, Uint8Array>;
  /** Where each was looked for, the missing ones too. */
  paths: string[];
}

/** The fonts, images and other sheets that a stylesheet names, and all that those sheets name. */
export function stylesheetFiles(stylesheet: string, css: Uint8Array, report: Report): Named {
  const named: Named = { files: new Map(), paths: [] };

  /** `importers` ends with the sheet's own file. A browser ignores an import of any of them. */
  function follow(sheet: string, content: Uint8Array, importers: string[]): void {
    for (const written of relativeUrlsIn(new TextDecoder().decode(content))) {
      const address = pathFromSheet(sheet, written);
      const file = resolve(dirname(stylesheet), decodePath(address));
      if (importers.includes(file) || named.files.has(address)) continue;
      named.paths.push(file);
      if (!existsSync(file)) {
        report(missingFile(importers.at(-1) ?? stylesheet, written));
        continue;
      }
      const bytes = attempt(report, () => readFile(file, LIMITS.metadataBytes));
      if (!bytes) continue;
      if (isStylesheet(address)) follow(address, bytes, [...importers, file]);
      const isImage = !isStylesheet(address) && mayBeSvg(file, bytes);
      named.files.set(address, isImage ? cleanSvg(bytes, displayPath(file), report) : bytes);
    }
  }

  follow('', css, [resolve(stylesheet)]);
  return named;
}

/** Where the files of a stylesheet lie, or would. Its faults are for the build to report. */
export function stylesheetPaths(stylesheet: string): string[] {
  const css = quietly(() => readFile(stylesheet, LIMITS.metadataBytes));
  return css ? stylesheetFiles(stylesheet, css, () => undefined).paths : [];
}

function missingFile(sheet: string, written: string): Problem {
  return {
    id: 'broken-link',
    file: displayPath(sheet),
    message: `url(${written}) names no file.`,
    hint: "A relative address starts from the stylesheet's folder.",
  };
}
