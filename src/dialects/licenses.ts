import type { Credit } from '../model/reference.ts';

type License = Pick<Credit, 'license' | 'licenseUrl'>;

const CREATIVE_COMMONS =
  /Creative Commons Attribution((?:-(?:NonCommercial|ShareAlike|NoDerivatives))*) (\d\.\d)/;
const TERMS: Record<string, string> = { NonCommercial: 'NC', ShareAlike: 'SA', NoDerivatives: 'ND' };

const version = (name: string, number: string): RegExp =>
  new RegExp(`${name}\\b[^.]{0,80}?\\b(?:version |v\\. ?|v)?${number}\\b`, 'i');

/** By SPDX id, where there is one. */
const LICENSES: [id: string, pattern: RegExp][] = [
  ['BSD-3-Clause', /BSD[ -]3-Clause|3-Clause BSD/i],
  ['BSD-2-Clause', /BSD[ -]2-Clause|2-Clause BSD/i],
  ['BSD', /Redistribution and use in source and binary forms/i],
  ['Apache-2.0', /Apache License,? (\(?Version )?2\.0/i],
  ['MIT', /MIT License|Permission is hereby granted, free of charge, to any person obtaining/i],
  ['ISC', /ISC License/i],
  ['MPL-2.0', /Mozilla Public License,? (Version |v\. ?)?2\.0/i],
  ['AGPL-3.0', version('GNU Affero General Public License', '3')],
  ['LGPL-3.0', version('GNU Lesser General Public License', '3')],
  ['LGPL-2.1', version('GNU Lesser General Public License', '2\\.1')],
  ['GPL-3.0', version('GNU General Public License', '3')],
  ['GPL-2.0', version('GNU General Public License', '2')],
  ['SSPL-1.0', /Server Side Public License/i],
  ['RSALv2', version('Redis Source Available License', '2')],
  ['BUSL-1.1', /Business Source License 1\.1/i],
  ['Elastic-2.0', /Elastic License 2\.0/i],
];
const NOT_IN_SPDX = ['RSALv2'];

/** A file says at its start what it is. Further on it names other licences, and those of bundled code. */
const OPENING = 1200;
const CHOICE = /choice of|under either|(dual|tri|multi)[ -]?licen[cs]/i;
/** Terms that make a well-known text another licence, or the licence of only a part. */
const ALTERED = /Commons Clause|MIT No Attribution|licensed as follows/i;

/** The licence of a notice that is on one line. Where that is not plain, none is claimed. */
export function licenseOf(notice: string): License {
  const [, terms, number] = CREATIVE_COMMONS.exec(notice) ?? [];
  if (terms !== undefined) {
    const code = `BY${terms.replace(/\w+/g, (term) => TERMS[term] ?? term)}`;
    const licenseUrl = `https://creativecommons.org/licenses/${code.toLowerCase()}/${number}/`;
    return { license: `CC ${code} ${number}`, licenseUrl };
  }
  const opening = notice.slice(0, OPENING);
  if (ALTERED.test(opening)) return {};
  if (CHOICE.test(opening)) {
    const offered = namedIn(opening.slice(opening.search(CHOICE))).filter((id) => id !== 'BSD');
    return offered.length > 1 ? { license: offered.join(' or ') } : {};
  }
  const [first] = namedIn(opening);
  const id = first === 'BSD' ? bsdVariant(notice) : first;
  if (id === undefined) return {};
  return {
    license: id,
    licenseUrl: NOT_IN_SPDX.includes(id) ? undefined : `https://spdx.org/licenses/${id}.html`,
  };
}

function namedIn(text: string): string[] {
  return LICENSES.map(([id, pattern]) => ({ id, at: text.search(pattern) }))
    .filter(({ at }) => at >= 0)
    .sort((a, b) => a.at - b.at)
    .map(({ id }) => id);
}

/** The variants differ in the clauses before the disclaimer. */
function bsdVariant(notice: string): string {
  const [clauses = ''] = notice.split(/THIS SOFTWARE IS PROVIDED/i);
  if (/All advertising materials/i.test(clauses)) return 'BSD-4-Clause';
  return /Neither the name|endorse or promote/i.test(clauses) ? 'BSD-3-Clause' : 'BSD-2-Clause';
}
