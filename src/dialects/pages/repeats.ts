import type { Report } from '../../model/diagnostic.ts';
import type { Candidate } from '../finder/candidate.ts';
import type { Found } from '../finder/find.ts';
import { repeated } from '../finder/rules/choice.ts';
import { textOfForms } from '../finder/sections.ts';

/**
 * The candidates whose text is used: the chosen ones, and the repeats that need more than passing over.
 * A second page among the pages is compared with the first later, and an exact copy of a section leaves its article.
 */
export function settleRepeats(
  { judgements, firstJudgements, sections }: Found,
  report: Report,
): Set<Candidate> {
  const chosen = [...judgements].flatMap(([candidate, { verdict }]) =>
    verdict === 'command' ? [candidate] : [],
  );
  const best = new Map(chosen.map((candidate) => [candidate.name, candidate]));
  const giving = new Set(chosen.map(({ file }) => file));
  const used = new Set<Candidate>();
  for (const [candidate, judgement] of judgements) {
    const kept = best.get(candidate.name);
    if (kept === candidate) used.add(candidate);
    const isRepeat = judgement === repeated && firstJudgements.get(candidate)?.verdict === 'command';
    if (!kept || !isRepeat || kept.isCorrected) continue;
    const { file } = candidate;
    if (candidate.shape === 'page' && kept.shape === 'page' && file.folder !== undefined) used.add(candidate);

    const [own, other] = [sections.get(candidate), sections.get(kept)];
    const isAmongPages =
      file.folder !== undefined || file === kept.file || (giving.has(file) && file.kind !== 'readme');
    if (!own || !other || !isAmongPages || !candidate.syntax) continue;
    if (textOfForms(own) === textOfForms(other)) used.add(candidate);
    else {
      report({
        id: 'repeated-page',
        file: file.page.file,
        line: candidate.line,
        message: `${kept.name} also has a fuller section at ${kept.file.page.file}:${kept.line}, which is its page. This one stays in its article.`,
        hint: 'Keep one, and link to it.',
      });
    }
  }
  return used;
}
