// Reads the lines that MONITOR prints, such as `1700000000.123456 [0 127.0.0.1:50000] "get" "k"`.
import type { Match } from '../matcher/match.ts';

/**
 * The time, then the database and the client: `[0 lua]`, `[0 [::1]:50000]` or `[0 unix:/run/r.sock]`.
 * Kvrocks gives a namespace for the database. The `+` is the protocol's, in a capture made without redis-cli.
 */
const PREFIX = /^\+?\d+\.\d+ \[[^"]*\] (?=")/;

/** What a server prints in place of a password, and some in place of its keyword too. */
const REDACTED = '(redacted)';

/** The call on a line, quoted as redis-cli reads it. Undefined if MONITOR did not print the line. */
export function monitoredCall(line: string): string | undefined {
  const prefix = PREFIX.exec(line)?.[0];
  return prefix === undefined ? undefined : line.slice(prefix.length);
}

/** The reply to MONITOR itself, which opens a capture. */
export function isMonitorGreeting(line: string): boolean {
  return line === 'OK' || line === '+OK';
}

/** A call that is refused at a word which the server hid has no verdict from there on. */
export function allowingRedaction(match: Match): Match {
  const { error, words, command } = match;
  if (!error || command === undefined || words[error.word]?.text !== REDACTED) return match;
  const reason = 'The server hid this word.';
  return { ...match, valid: null, reason, uncheckedFrom: error.word, error: undefined };
}
