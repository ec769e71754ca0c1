import type { Candidate } from '../candidate.ts';

/** A doubtful candidate is not built, and the maintainer is warned of it. */
export type Verdict = 'command' | 'doubtful' | 'other';

/**
 * A source, as the text of a README or as files by their paths. The line in question ends with `◀`.
 * With no such line, the last file is in question.
 */
type Example = string | Record<string, string>;

export interface Rule<Context> {
  id: string;
  /** `inspect` and warnings print it. */
  reason: string;
  verdict: Verdict;
  test: (candidate: Candidate, context: Context) => boolean;
  /** Sources in which this rule does, and does not, decide. They run as tests. */
  examples: { yes: Example[]; no: Example[] };
}

/** What decided about a candidate. */
export type Judgement = Pick<Rule<unknown>, 'id' | 'reason' | 'verdict'>;

/** For examples: a section whose syntax line shows that it is a command's. */
export function section(name: string, marks = '##'): string {
  return `${marks} ${name}\n\n    ${name} key [FAST]\n\nWorks.\n\n`;
}

/** For examples: a table with a header and some rows. */
export function table(head: string, ...rows: string[]): string {
  const rule = head.replace(/[^|]+/g, ' - ');
  return `${[head, rule, ...rows].map((line) => `| ${line}`).join('\n')}\n\n`;
}
