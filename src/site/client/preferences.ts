import ALIKE_CLIENTS from './alike-clients.json' with { type: 'json' };

/** A client that is a layer over another, or is called in the same way. */
const ALIKE = new Map(Object.entries(ALIKE_CLIENTS));

type Preference = 'theme' | 'cmdref-client' | 'cmdref-protocol' | `cmdref-server:${string}`;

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
  const library = (name: string): string => {
    const withoutStyle = name.replace(/ \(.*/, '');
    return ALIKE.get(withoutStyle) ?? withoutStyle;
  };
  return (
    names.find((name) => name === chosen) ??
    names.find((name) => library(name) === library(chosen)) ??
    names[0]
  );
}
