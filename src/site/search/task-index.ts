import type { Postings } from './postings.ts';

/** The fields of a command, in the order of the index, and how much a word counts in each. */
export const FIELD_WEIGHTS = {
  name: 1.5,
  summary: 2.5,
  group: 1,
  phrases: 1.5,
  arguments: 0.7,
  reply: 0.5,
  body: 0.9,
};

export type Field = keyof typeof FIELD_WEIGHTS;

/** Who wrote a phrase: the maintainer, cmdref for this command, or cmdref for one that it resembles. */
export const ORIGIN = { own: 0, vocabulary: 1, borrowed: 2 } as const;
export type Origin = (typeof ORIGIN)[keyof typeof ORIGIN];

/** What search by task loads. Commands are numbered as in the list of names. */
export interface TaskIndex {
  lang: string;
  commands: Postings;
  /** Each thing that people call a task is a small document of its own, so that a close one counts in full. */
  phrases: Postings;
  phraseOwners: number[];
  phraseOrigins: Origin[];
  /** Numbers of commands, the best known first. */
  fame: number[];
  /** The everyday commands of Redis, and a vendor's own, which are what its readers come for. */
  common: number[];
  administrative: number[];
  /** For each command, its keywords and their arguments' ids: `NX=2-0 XX=2-1`. */
  options: string[];
  /** The names of clients' methods, in lower case with no underscore, that are not simply the command's. */
  methods: Record<string, number[]>;
  errors: Record<string, number[]>;
  /** The pages of versions, groups and ACL categories. */
  places: Place[];
  /** The best known page first. */
  fields: FieldList[];
  /** The guides that define fields. As pages, they are numbered on from the last command. */
  guides: [route: string, title: string][];
}

export type FieldList = [page: number, packed: string];

export type Place = [route: string, title: string, detail: string];
