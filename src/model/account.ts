import type { Place } from './diagnostic.ts';

/** A rule's answer about one place in the source, such as "README.md:12 is the name, by `among-commands`". */
export interface Decision extends Place {
  rule: string;
  /** The rule in plain words. */
  reason: string;
}

/** Where each part of a command was read. A part that the source does not have is absent. */
export interface Reasoning {
  name?: Decision;
  syntax?: Decision;
  summary?: Decision;
  text?: Decision;
}

/** Something in the source that could have been a command, and was not built as one. */
export interface PassedOver extends Decision {
  name: string;
  /** The rule is not sure, so the maintainer gets a warning. Otherwise only `inspect` lists it. */
  isDoubtful: boolean;
  /** It is a page or a section among the commands that the metadata lacks, so its warning is `orphan-page`. */
  isOrphan?: boolean;
  /** The correction's `text` that would take it, such as `README.md#jarstats`. Empty if it has no place in a page. */
  text: string;
  /** The entry of `layout.pages` that would take it together with its like, if there is one. */
  pageRule?: PageRule;
}

/** An entry of `layout.pages`: a folder or file, from the top of the source. */
export interface PageRule {
  path: string;
  /** Every such thing there is a command. Without it, the rules judge what is there. */
  each?: 'file' | 'heading' | 'row';
  /** With `each: heading`, the number of `#`. */
  depth?: number;
}

/** What the config file's `corrections` says of one command. */
export interface Correction {
  syntax?: string;
  summary?: string;
  group?: string;
  /** Where its text is: `docs/set.md`, `README.md#set`, `README.md:12` or `README.md:12-30`. */
  text?: string;
  /** It is no command. */
  ignore?: boolean;
  /** Where the correction is written. */
  origin: Place;
}

/** By command name. It is plain data, because the settings that hold it are hashed as JSON. */
export type Corrections = Record<string, Correction>;
