/** Compares by number, part by part: 7.10 is after 7.2, and 7.2 equals 7.2.0. */
export function compareVersions(a: string, b: string): number {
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

/** One spelling for equal versions: `7.2` gives `7.2.0`. */
export function fullVersion(version: string): string {
  return /^\d+(\.\d+)?$/.test(version) ? `${version}.0.0`.split('.', 3).join('.') : version;
}

function partsOf(version: string): number[] {
  return (/\d+(\.\d+)*/.exec(version)?.[0] ?? '').split('.').map(Number);
}
