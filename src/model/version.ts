/** What sources write for the version that is still being made: a word that says so, or a branch's name. */
const UNRELEASED_WORDS = ['unstable', 'unreleased', 'upcoming', 'nightly'];
const BRANCHES = ['next', 'dev', 'main', 'master', 'trunk'];

/** For text that only may be a version. In "Availability: master", a branch's name can mean something else. */
export function saysUnreleased(text: string): boolean {
  return UNRELEASED_WORDS.includes(text.trim().toLowerCase());
}

export function isUnreleased(version: string): boolean {
  return saysUnreleased(version) || BRANCHES.includes(version.trim().toLowerCase());
}

/** Compares by number, part by part: 7.10 is after 7.2, and 7.2 equals 7.2.0. `unstable` is after them all. */
export function compareVersions(a: string, b: string): number {
  if (isUnreleased(a) || isUnreleased(b)) return Number(isUnreleased(a)) - Number(isUnreleased(b));
  const [left, right] = [partsOf(a), partsOf(b)];
  for (let index = 0; index < Math.max(left.length, right.length); index++) {
    const difference = (left[index] ?? 0) - (right[index] ?? 0);
    if (difference !== 0) return difference;
  }
  return 0;
}

export function laterVersion(a: string | undefined, b: string | undefined): string | undefined {
  if (a === undefined || b === undefined) return a ?? b;
  return compareVersions(b, a) > 0 ? b : a;
}

/** One spelling for equal versions: `7.2` and `v7.2.0` give `7.2.0`. */
export function fullVersion(version: string): string {
  const bare = version.replace(/^v(?=\d)/i, '');
  return /^\d+(\.\d+)?$/.test(bare) ? `${bare}.0.0`.split('.', 3).join('.') : bare;
}

/** As people say it: `v7.2.0` gives `7.2`. */
export function shortVersion(version: string): string {
  return fullVersion(version).replace(/^(\d+\.\d+)\.0$/, '$1');
}

function partsOf(version: string): number[] {
  return (/\d+(\.\d+)*/.exec(version)?.[0] ?? '').split('.').map(Number);
}
