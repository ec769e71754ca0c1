import type { ArgumentType } from '../../model/argument.ts';
import type { Word } from '../calls/words.ts';
import type { Mismatch } from './mismatch.ts';

export interface LabelledWord extends Word {
  /** Absent for a word that was not reached, or that the metadata says nothing of. */
  role?: 'command' | 'token' | 'value';
  /** The name of its argument, as the syntax shows it. */
  argument?: string;
  type?: ArgumentType;
  /** The source gave no type, so the word may be a key. */
  untyped?: boolean;
  /** The argument's place in the tree: `2-0` is the first part of the third argument. */
  id?: string;
}

export interface Match {
  /** `null` if the reference does not tell what the command takes, or leaves this call in doubt. */
  valid: boolean | null;
  /** Why there is no verdict. */
  reason?: string;
  /** With no verdict, the index of the first word that was not checked, if those before it were. */
  uncheckedFrom?: number;
  /** Absent if no command has the call's name. */
  command?: string;
  words: LabelledWord[];
  keys: string[];
  /** The lowest version that takes the call, as far as the metadata tells. */
  since?: string;
  /** The module that `since` is a version of. */
  module?: string;
  error?: Mismatch & { /** Its offset in the line. */ start: number };
}
