// Lines of a config file, for `init` to write and `inspect` to suggest.
import type { PageRule, PassedOver } from '../model/account.ts';

/** A page rule is offered for this many doubtful candidates. Fewer are better taken one by one. */
export const LONG_RUN = 4;

const PLAIN_WORD = /^\p{L}[\p{L}\p{N}_./-]*$/u;
const YAML_KEYWORD = /^(true|false|null)$/i;
/** What JSON leaves as it is, and YAML or an editor takes for a line break or refuses. */
const UNPRINTABLE = /[\u007f-\u009f\u2028\u2029\ufeff\ufffe\uffff]/g;

/** Any text as a YAML value or key on one line. */
export function yamlText(text: string): string {
  if (PLAIN_WORD.test(text) && !YAML_KEYWORD.test(text)) return text;
  const escaped = (character: string): string =>
    `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
  return JSON.stringify(text).replace(UNPRINTABLE, escaped);
}

/** The entry of `corrections` that takes a candidate, such as `JARSTATS: { text: "README.md#jarstats" }`. */
export function correctionLine({ name, text }: PassedOver): string {
  return `${yamlText(name)}: { text: ${yamlText(text)} }`;
}

/** Such as `layout: { pages: [docs, { path: README.md, each: row }] }`. */
export function layoutLine(rules: PageRule[]): string {
  // A path alone asks for the place to be judged, which a rule for that place has settled.
  const isSettled = ({ path, each }: PageRule): boolean =>
    !each && rules.some((other) => other.path === path && other.each);
  const entries = new Set(rules.filter((rule) => !isSettled(rule)).map(pageRuleText));
  return `layout: { pages: [${[...entries].join(', ')}] }`;
}

function pageRuleText({ path, each, depth }: PageRule): string {
  const place = yamlText(path || '.');
  if (!each) return place;
  return `{ path: ${place}, each: ${each}${depth ? `, depth: ${depth}` : ''} }`;
}

/** Candidates that one rule passed over, in one place. */
export interface CandidateRun {
  rule: string;
  reason: string;
  candidates: PassedOver[];
  /** The entry of `layout.pages` that takes them all, if they are many or no correction can. */
  pageRule?: PageRule;
}

export function doubtfulRuns(passedOver: PassedOver[]): CandidateRun[] {
  const doubtful = passedOver.filter(({ isDoubtful }) => isDoubtful);
  const runs = Map.groupBy(doubtful, ({ rule, pageRule }) => JSON.stringify([rule, pageRule]));
  return [...runs.values()].flatMap((candidates) =>
    candidates.slice(0, 1).map(({ rule, reason, pageRule }) => ({
      rule,
      reason,
      candidates,
      pageRule:
        candidates.length >= LONG_RUN || candidates.some(({ text }) => text === '') ? pageRule : undefined,
    })),
  );
}
