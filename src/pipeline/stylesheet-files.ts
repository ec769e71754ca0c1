import { existsSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { attempt, type Report } from '../model/diagnostic.ts';
import { LIMITS } from '../model/limits.ts';
import { decodePath } from '../model/urls.ts';
import { readFile } from '../sources/folder.ts';
import { displayPath } from '../system/paths.ts';
import { mapRelativeUrls } from '../text/css.ts';

/** The fonts and images that a stylesheet names, by their paths as it writes them. */
export function stylesheetFiles(file: string, css: Uint8Array, report: Report): Map<string, Uint8Array> {
  const found = new Map<string, Uint8Array>();
  mapRelativeUrls(new TextDecoder().decode(css), (path) => {
    const target = resolve(dirname(file), decodePath(path));
    if (existsSync(target)) attempt(report, () => found.set(path, readFile(target, LIMITS.metadataBytes)));
    else
      report({
        id: 'broken-link',
        file: displayPath(file),
        message: `url(${path}) names no file.`,
        hint: "A relative address starts from the stylesheet's folder.",
      });
    return undefined;
  });
  return found;
}
