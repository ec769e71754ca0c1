import { attempt } from '../model/diagnostic.ts';
import { oneLine } from '../text/escape.ts';
import { LIMITS } from '../model/limits.ts';
import type { Credit } from '../model/reference.ts';
import { isLicenseFile } from '../sources/folder.ts';
import type { Source } from '../sources/source.ts';
import { decodeText } from '../system/text.ts';

const CREATIVE_COMMONS =
  /Creative Commons Attribution((?:-(?:NonCommercial|ShareAlike|NoDerivatives))*) (\d\.\d)/;
const TERMS: Record<string, string> = { NonCommercial: 'NC', ShareAlike: 'SA', NoDerivatives: 'ND' };
const OTHERS: [pattern: RegExp, id: string][] = [
  [/BSD 3-Clause|Neither the name of/i, 'BSD-3-Clause'],
  [/Apache License,? Version 2\.0/i, 'Apache-2.0'],
  [/MIT License|Permission is hereby granted, free of charge/i, 'MIT'],
];

/** Whom to credit, from the source's licence files. The folder's name is no part of it. */
export function readCredit(source: Source, title?: string): Credit | undefined {
  const notice = source.paths
    .filter(isLicenseFile)
    .map((path) =>
      attempt(
        () => undefined,
        () => decodeText(source.read(path, LIMITS.pageBytes), path),
      )?.trim(),
    )
    .filter(Boolean)
    .join('\n\n');
  const url = source.hosting?.repo;
  if (notice === '' && url === undefined && title === undefined) return undefined;
  const work = /^(.{1,120}) is licensed under/.exec(notice)?.[1];
  return {
    name: url?.split('/').slice(3).join('/') || (work ?? title),
    url,
    copyright: /Copyright (?:\(c\)|©) ?(\d.{0,120}?)(?: and)?$/im.exec(notice)?.[1],
    ...licenseOf(oneLine(notice)),
    notice: notice || undefined,
  };
}

function licenseOf(notice: string): Pick<Credit, 'license' | 'licenseUrl'> {
  const [, terms, version] = CREATIVE_COMMONS.exec(notice) ?? [];
  if (terms !== undefined) {
    const code = `BY${terms.replace(/\w+/g, (term) => TERMS[term] ?? term)}`;
    const licenseUrl = `https://creativecommons.org/licenses/${code.toLowerCase()}/${version}/`;
    return { license: `CC ${code} ${version}`, licenseUrl };
  }
  const id = OTHERS.find(([pattern]) => pattern.test(notice))?.[1];
  return id ? { license: id, licenseUrl: `https://spdx.org/licenses/${id}.html` } : {};
}
