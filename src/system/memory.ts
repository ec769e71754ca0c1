import { setImmediate } from 'node:timers/promises';

/**
 * Node frees the native parser's buffers only between turns of the event loop, and awaiting a promise
 * that is already settled makes no turn. Long work calls this between its steps, or keeps them all.
 */
export function freeNativeMemory(): Promise<void> {
  return setImmediate();
}
