type Preference = 'theme' | 'cmdref-client' | 'cmdref-protocol';

/** With storage blocked, a choice lasts for this page. */
const unsaved = new Map<Preference, string>();

export function recall(name: Preference): string | undefined {
  try {
    return unsaved.get(name) ?? localStorage.getItem(name) ?? undefined;
  } catch {
    return undefined;
  }
}

export function remember(name: Preference, value: string): void {
  try {
    localStorage.setItem(name, value);
  } catch {
    unsaved.set(name, value);
  }
}

/** The reader's client among these, or else the same library in another style, or else the first. */
export function preferredClient<Name extends string>(names: readonly Name[]): Name | undefined {
  const chosen = recall('cmdref-client') ?? '';
  // NRedisStack is a layer over StackExchange.Redis, and the two PHP clients are alike.
  const library = (name: string): string =>
    name.replace(/ \(.*/, '').replace('NRedisStack', 'StackExchange.Redis').replace('Predis', 'phpredis');
  return (
    names.find((name) => name === chosen) ??
    names.find((name) => library(name) === library(chosen)) ??
    names[0]
  );
}
