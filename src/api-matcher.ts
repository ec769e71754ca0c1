// The matcher for programs, whose `valid` is a boolean in every release.
import type { Match as FullMatch } from './grammar/matcher/match.ts';
import * as matching from './grammar/matcher/matcher.ts';
import type { Grammar } from './model/command.ts';

export interface Match extends FullMatch {
  /** No fault was found. */
  valid: boolean;
  /** The reference does not tell what the command takes, or leaves the call in doubt, so `valid` is no verdict. */
  unchecked?: true;
}

/** Gives a function that matches a line, as typed into redis-cli, against these commands. */
export function createMatcher(commands: Grammar[]): (line: string) => Match {
  const match = matching.createMatcher(commands);
  return (line) => {
    const { valid, ...rest } = match(line);
    return valid === null ? { valid: true, unchecked: true, ...rest } : { valid, ...rest };
  };
}
