import { quietly } from '../model/diagnostic.ts';
import { oneLine } from '../text/escape.ts';
import { LIMITS } from '../model/limits.ts';
import type { Credit } from '../model/reference.ts';
import { isLicenseFile } from '../sources/folder.ts';
import type { Source } from '../sources/source.ts';
import { decodeText } from '../system/text.ts';
import { licenseOf } from './licenses.ts';
import { projectName } from './project-name.ts';

const COPYRIGHT = /Copyright (?:(?:\(c\)|©) ?|(?=\d{4}))(?<holder>[^\n]{1,160})$/gim;
/** What follows the copyright line of a licence's own text. */
const ABOUT_THE_TEXT = /Everyone is permitted to copy|verbatim copies/i;
const NEXT_LINES = 200;
/** The blanks of a "how to apply this licence" appendix, and prose that only mentions a copyright. */
const NO_HOLDER = /^(?:[<[{_]|(?:19|20)[xy]{2}|year\b|and\b)|[<[{](?:name|full ?name|copyright|owner)/i;

/** Whom to credit, from the source's licence files. The folder's name is no part of it. */
export function readCredit(source: Source, title?: string): Credit | undefined {
  const notice = source.paths
    .filter(isLicenseFile)
    .map((path) => quietly(() => decodeText(source.read(path, LIMITS.pageBytes), path))?.trim())
    .filter(Boolean)
    .join('\n\n');
  const url = source.hosting?.repo;
  if (notice === '' && url === undefined && title === undefined) return undefined;
  const work = /^(.{1,120}) is licensed under/.exec(notice)?.[1];
  return {
    name: url?.split('/').slice(3).join('/') || (work ?? title ?? projectName(source)),
    url,
    copyright: holderIn(notice),
    ...licenseOf(oneLine(notice)),
    notice: notice || undefined,
  };
}

function holderIn(notice: string): string | undefined {
  for (const { groups, index, 0: line } of notice.matchAll(COPYRIGHT)) {
    const holder = groups?.holder?.trim() ?? '';
    const following = notice.slice(index + line.length, index + line.length + NEXT_LINES);
    const [beforeNextCopyright = ''] = following.split(/Copyright/i);
    if (NO_HOLDER.test(holder) || ABOUT_THE_TEXT.test(oneLine(beforeNextCopyright))) continue;
    // The footer ends the sentence itself.
    return holder.replace(/,? ?All rights reserved\.?$| and$/i, '').replace(/\.$/, '');
  }
  return undefined;
}
