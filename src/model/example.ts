import type { Place } from './diagnostic.ts';

/** What a block of a page says that a server does. */
export interface Shown {
  /** A `cli` block without or with recorded output, or a session that its author pasted. */
  kind: 'calls' | 'recorded' | 'transcript';
  calls: string[];
  /** One for each call. Empty where the page shows none. */
  replies: string[];
  /** The author's comments around each call. */
  remarks: string[];
  /** It shows more than one connection to one server can do. */
  needsOthers: boolean;
  /** Its connection speaks RESP3 from the first call on. */
  startsInResp3?: boolean;
}

/** What a server made of an example. One that differs names its first call that does. */
export type Verdict =
  | { is: 'same'; buildsOnPage: boolean }
  | { is: 'varies' | 'skipped' }
  | { is: 'differs'; index: number; call: string; expected: string; actual: string };

type VerdictCounts = Record<Verdict['is'], number>;

/** What came of a reference's transcripts. */
export interface TranscriptResults {
  examples: VerdictCounts;
  transcripts: (Place & { verdict: Verdict['is'] })[];
}
