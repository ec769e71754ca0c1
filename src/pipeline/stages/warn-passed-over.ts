import {
  type CandidateRun,
  correctionLine,
  doubtfulRuns,
  layoutLine,
  LONG_RUN,
} from '../../config/config-lines.ts';
import type { PageRule, PassedOver } from '../../model/account.ts';
import type { Problem, Report } from '../../model/diagnostic.ts';
import { slugOf } from '../../model/urls.ts';
import { unique } from '../../text/data.ts';
import { didYouMean } from '../../text/near-match.ts';

interface Built {
  /** The names of the commands. */
  names: string[];
  /** Where the first source's pages are, which a new rule for `layout.pages` must name too. */
  pageRules: PageRule[];
}

/** A `text` that ends in an anchor or a line. */
const PART_OF_FILE = /#|:\d+$/;

/** Names every doubtful candidate in a warning, with the config lines that would take it. A long run is one warning. */
export function warnOfPassedOver(
  passedOver: PassedOver[],
  { names, pageRules }: Built,
  report: Report,
): void {
  const built = new Set(names);
  const lost = passedOver.filter(({ isDoubtful, name }) => isDoubtful && !built.has(name));
  for (const candidate of lost.filter(({ isOrphan }) => isOrphan)) report(orphan(candidate, names));
  for (const run of doubtfulRuns(lost.filter(({ isOrphan }) => !isOrphan))) {
    // A rule for a folder takes many files at once. Otherwise a run ends with its file.
    const parts = run.pageRule ? [run.candidates] : Map.groupBy(run.candidates, ({ file }) => file).values();
    for (const part of parts) {
      const warnings = part.length >= LONG_RUN ? [part] : part.map((candidate) => [candidate]);
      for (const candidates of warnings) report(warning({ ...run, candidates }, pageRules));
    }
  }
}

function warning({ candidates, reason, pageRule }: CandidateRun, inForce: PageRule[]): Problem {
  const names = unique(candidates.map(({ name }) => name));
  const isOne = names.length === 1;
  const lines = pageRule ? layoutLine([...inForce, pageRule]) : correctionsOf(candidates);
  return {
    id: 'passed-over',
    file: candidates[0]?.file ?? '',
    line: candidates[0]?.line,
    message: isOne
      ? `${names[0]} was passed over. ${reason}`
      : `${names.length} names were passed over: ${names.join(', ')}. The reason for each: ${reason}`,
    hint: `To build ${isOne ? 'it' : 'them'}, put this in the config file: ${lines}`,
  };
}

function orphan(candidate: PassedOver, names: string[]): Problem {
  const { name, file, line, text } = candidate;
  const isSection = PART_OF_FILE.test(text);
  const outcome = isSection
    ? 'this section gets no page of its own and stays in its article'
    : 'this page is left out';
  const advice = `Add the command to the metadata, or put this in the config file: ${correctionsOf([candidate])}`;
  const slip = isSection ? undefined : didYouMean(slugOf(name), names.map(slugOf));
  const hint = slip === undefined ? advice : `${slip} ${advice}`;
  return { id: 'orphan-page', file, line, message: `The metadata has no ${name}, so ${outcome}.`, hint };
}

function correctionsOf(candidates: PassedOver[]): string {
  const firstOfEach = [...Map.groupBy(candidates, ({ name }) => name).values()].flatMap((same) =>
    same.slice(0, 1),
  );
  return `corrections: { ${firstOfEach.map(correctionLine).join(', ')} }`;
}
