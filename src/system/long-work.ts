let listener: (() => void) | undefined;

/** The command line tunes V8 when a long build starts. A program that imports cmdref keeps its own settings. */
export function onLongWork(callback: () => void): void {
  listener = callback;
}

/** Only the first call is heard. */
export function announceLongWork(): void {
  listener?.();
  listener = undefined;
}
