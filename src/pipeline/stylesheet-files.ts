import { existsSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { attempt, type Report } from '../model/diagnostic.ts';
import { LIMITS } from '../model/limits.ts';
import { decodePath } from '../model/urls.ts';
import { readFile } from '../sources/folder.ts';
import { displayPath } from '../system/paths.ts';
import { isStylesheet, mapRelativeUrls, pathFromSheet } from '../text/css.ts';

interface Named {
  /** By their addresses from the stylesheet's folder. An imported sheet comes after all that it names. */
  files: Map<string, Uint8Array>;
  /** Where each was looked for, the missing ones too. */
  paths: string[];
}

/** The fonts, images and other sheets that a stylesheet names, and all that those sheets name. */
export function stylesheetFiles(stylesheet: string, report: Report): Named {
  const named: Named = { files: new Map(), paths: [] };
  const read = (file: string): Uint8Array | undefined =>
    attempt(report, () => readFile(file, LIMITS.metadataBytes));

  /** `importers` ends with the sheet's own file. A browser ignores an import of any of them. */
  const follow = (sheet: string, css: Uint8Array | undefined, importers: string[]): void =>
    void mapRelativeUrls(new TextDecoder().decode(css), (written) => {
      const address = pathFromSheet(sheet, written);
      const file = resolve(dirname(stylesheet), decodePath(address));
      if (importers.includes(file) || named.files.has(address)) return undefined;
      named.paths.push(file);
      if (!existsSync(file))
        report({
          id: 'broken-link',
          file: displayPath(importers.at(-1) ?? stylesheet),
          message: `url(${written}) names no file.`,
          hint: "A relative address starts from the stylesheet's folder.",
        });
      const bytes = existsSync(file) ? read(file) : undefined;
      if (isStylesheet(address)) follow(address, bytes, [...importers, file]);
      if (bytes) named.files.set(address, bytes);
      return undefined;
    });
  follow('', read(stylesheet), [resolve(stylesheet)]);
  return named;
}
