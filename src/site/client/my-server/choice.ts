// The reader's choice as text: `6.2`, `Kvrocks`, or `7.2,json@2.0`. It is empty if there is none.
import { addressOf } from '../dom.ts';
import { recall, remember } from '../preferences.ts';

/** Two sites on one host have different versions, so each has its own choice. */
const PREFERENCE = `cmdref-server:${new URL(addressOf('/'), location.href).pathname}` as const;
const CHANGED = 'cmdref-server';

/** The address comes first, so that a link shows everyone the same. */
export function currentChoice(): string {
  return (new URLSearchParams(location.search).get('on') ?? recall(PREFERENCE) ?? '').trim();
}

export function rememberChoice(choice: string): void {
  remember(PREFERENCE, choice);
}

export function choose(choice: string): void {
  rememberChoice(choice);
  const address = new URL(location.href);
  if (choice === '') address.searchParams.delete('on');
  else address.searchParams.set('on', choice);
  history.replaceState(null, '', address);
  dispatchEvent(new Event(CHANGED));
}

export function onChoice(listener: () => void): void {
  addEventListener(CHANGED, listener);
}
