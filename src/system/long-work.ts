// The command line tunes V8 for a long build. A program that imports cmdref keeps its own settings.

/** `thread` comes just before a second thread is started, and `pages` when the work on pages starts. */
export type LongWork = 'thread' | 'pages';

const listeners = new Map<LongWork, () => void>();

export function onLongWork(moment: LongWork, callback: () => void): void {
  listeners.set(moment, callback);
}

/** Only the first call for each moment is heard. */
export function announceLongWork(moment: LongWork): void {
  listeners.get(moment)?.();
  listeners.delete(moment);
}
