import { expect } from 'vitest';

/** MULTI runs these at once or refuses them, so they cannot be tried without effect. */
export const NOT_QUEUED = ['MULTI', 'EXEC', 'DISCARD', 'WATCH', 'QUIT', 'RESET'];

/** A server's reply to a call that is queued and never run, and the keys that it finds in it, sorted. */
export async function tryInMulti(send, words) {
  expect(await send(['MULTI'])).toBe('OK');
  const [queued, discarded, listed] = await Promise.all([
    send(words),
    send(['DISCARD']),
    send(['COMMAND', 'GETKEYS', ...words]),
  ]);
  expect(discarded).toBe('OK');
  return { queued, keys: Array.isArray(listed) ? listed.map(String).sort() : [] };
}
