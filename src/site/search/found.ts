import type { Field } from './fields.ts';
import type { TaskIndex } from './task-index.ts';
import type { TaskRanker } from './tasks.ts';

export interface Found {
  /** Its number in the list of names. A higher number is a guide, found for a `field` that it defines. */
  command: number;
  /** The query, if it is a call of this command. */
  call?: string;
  /** The keyword that was asked for, and its argument's id. */
  option?: { keyword: string; id?: string };
  field?: Field;
  /** It was found by the words of its text, and not by a name. */
  isByTask?: boolean;
}

export interface Tasks {
  index: TaskIndex;
  ranker: TaskRanker;
}
