import type { Place } from './task-index.ts';

const FILLER =
  /\b(what'?s|new|added|in|since|redis|valkey|version|release|commands?|group|acl|category|all|the)\b|^v(?=\d)/g;
const MOST_PLACES = 3;

/** The pages of the version, group or ACL category that a query names. */
export function findPlaces(query: string, places: Place[]): Place[] {
  const plain = (text: string): string =>
    text
      .toLowerCase()
      .replace(FILLER, '')
      .replace(/[\s_/-]+|s\s*$/g, '');
  const wanted = plain(query);
  const isNamed = ([route, title]: Place): boolean => {
    const names = [plain(title), plain(title).replace('@', ''), plain(route.split('/').at(-2) ?? '')];
    // `7.2` is 7.2.0, and also leads to its patches.
    return names.some((name) => name === wanted || (/\d$/.test(wanted) && name.startsWith(`${wanted}.`)));
  };
  const shortestFirst = (a: Place, b: Place): number =>
    Number(b[1].endsWith('.0')) - Number(a[1].endsWith('.0'));
  return wanted === '' ? [] : places.filter(isNamed).sort(shortestFirst).slice(0, MOST_PLACES);
}
