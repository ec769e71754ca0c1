/** Parsed JSON, YAML or TOML whose shape is not yet known. */
export type Data = Record<string, unknown>;

export function isData(value: unknown): value is Data {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

export function listOf(value: unknown): unknown[] {
  return Array.isArray(value) ? (value as unknown[]) : [];
}

/** The text of a string or a number: YAML reads `since: 7.2` as a number. */
export function textOf(value: unknown): string | undefined {
  return typeof value === 'string' || typeof value === 'number' ? String(value) : undefined;
}

export function withoutEmpty(data: Data): Data {
  return Object.fromEntries(
    Object.entries(data).filter(([, value]) => value !== undefined && value !== null),
  );
}

export function unique<T>(items: Iterable<T>): T[] {
  return [...new Set(items)];
}

export function plural(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}

/** The line, from 1, on which an offset lies. */
export function lineAt(text: string, offset: number): number {
  return lineFinder(text)(offset);
}

/** The same for many offsets. It walks on from the last one, so offsets in order cost one pass. */
export function lineFinder(text: string): (offset: number) => number {
  let [line, end] = [1, text.indexOf('\n')];
  let previous = 0;
  return (offset) => {
    if (offset < previous) [line, end] = [1, text.indexOf('\n')];
    for (previous = offset; end !== -1 && end < offset; end = text.indexOf('\n', end + 1)) line++;
    return line;
  };
}

/** Does some work once for each thing that it is asked about. */
export function once<Key, Result>(work: (key: Key) => Result): (key: Key) => Result {
  const results = new Map<Key, Result>();
  return (key) => {
    const known = results.get(key);
    if (known !== undefined || results.has(key)) return known as Result;
    const result = work(key);
    results.set(key, result);
    return result;
  };
}

/**
 * The same as `once`, for work whose results are too many or too large to keep them all. They lie in a short
 * list: whatever has been in a long-lived `Map` or `WeakMap` stays in memory until V8's next full collection.
 */
export function whileRecent<Key, Result>(kept: number, work: (key: Key) => Result): (key: Key) => Result {
  // The one that was asked for last comes first.
  let recent: { key: Key; result: Result }[] = [];
  return (key) => {
    if (recent[0] && recent[0].key === key) return recent[0].result;
    const entry = recent.find((one) => one.key === key) ?? { key, result: work(key) };
    recent = [entry, ...recent.filter((one) => one !== entry)].slice(0, kept);
    return entry.result;
  };
}

export function capitalised(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}

/** For a text that goes into a sentence of ours. */
export function withoutFullStop(text: string): string {
  return text.replace(/\.$/, '');
}

/** What a sticky pattern matches just at an offset. */
export function matchAt(pattern: RegExp, text: string, offset: number): RegExpExecArray | null {
  pattern.lastIndex = offset;
  return pattern.exec(text);
}

/** The same as `[...text.matchAll(pattern)]`, which copies its pattern first. That is slow for many short texts. */
export function allMatches(pattern: RegExp, text: string): RegExpExecArray[] {
  if (!pattern.global) throw new TypeError(`${String(pattern)} needs the flag g.`);
  const matches: RegExpExecArray[] = [];
  for (let found = matchAt(pattern, text, 0); found; found = pattern.exec(text)) {
    matches.push(found);
    if (found[0] === '') pattern.lastIndex++;
  }
  return matches;
}
