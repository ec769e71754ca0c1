import type { Match } from '../../grammar/matcher/match.ts';
import type { Setup } from '../probe/data-commands.ts';
import type { ComparedCommand } from './subject.ts';

/** One call, and the calls that make its keys on an empty server. */
export interface Case {
  setup: Setup;
  call: string[];
  /** The call's keywords, and its values that are in a notation of their own, such as `#0`. */
  options: string[];
  /** The database besides 0 that it names. */
  database?: string;
  /** It blocks for a moment if it finds nothing. */
  mayWait?: boolean;
}

/** The reference's commands that are compared, and the means to read a call of one. */
export interface Vocabulary {
  commands: ComparedCommand[];
  match: (line: string) => Match;
}
