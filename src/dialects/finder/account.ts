import type { Decision, PageRule, PassedOver } from '../../model/account.ts';
import { once } from '../../text/data.ts';
import type { Candidate } from './candidate.ts';
import type { Judgements } from './judge.ts';
import { notInMetadata } from './rules/choice.ts';
import type { Judgement } from './rules/rule.ts';
import { isSpelledAsName, isWellKnown } from './spelling.ts';

export function decisionOf({ file, line }: Candidate, { id, reason }: Judgement): Decision {
  return { file: file.page.file, line, rule: id, reason };
}

/** Every candidate that was not built, less the titles and sentences that are not even written like a name. */
export function passedOverIn(
  judgements: Judgements,
  isUsed: (candidate: Candidate) => boolean,
): PassedOver[] {
  const cousins = Map.groupBy(judgements.keys(), ({ shape, cousinKey }) => `${shape} ${cousinKey}`);
  const areAllPlausible = once(
    (key: string): boolean =>
      cousins
        .get(key)
        ?.every(
          (each) => isUsed(each) || judgements.get(each)?.verdict === 'doubtful' || each.file.isIndex,
        ) ?? false,
  );
  return [...judgements].flatMap(([candidate, judgement]) => {
    const isDoubtful = judgement.verdict === 'doubtful';
    const isNameLike =
      candidate.wording === '' &&
      (isSpelledAsName(candidate) || (candidate.shape === 'row' && isWellKnown(candidate)));
    const isNotable = isDoubtful || isNameLike || isSpelledAsName(candidate) || judgement.id === 'ignored';
    if (isUsed(candidate) || !isNotable) return [];
    // A rule is offered only where it would take nothing that is plainly no command.
    const hasRule = isDoubtful && areAllPlausible(`${candidate.shape} ${candidate.cousinKey}`);
    const isOrphan =
      judgement === notInMetadata && candidate.file.kind === 'commands' && candidate.shape !== 'row';
    return [
      {
        name: candidate.name,
        ...decisionOf(candidate, judgement),
        isDoubtful,
        ...(isOrphan && { isOrphan }),
        text: textPlaceOf(candidate),
        pageRule: hasRule ? pageRuleFor(candidate) : undefined,
      },
    ];
  });
}

function textPlaceOf(candidate: Candidate): string {
  const { path } = candidate.file.page;
  if (candidate.shape === 'page') return path;
  const anchor = candidate.shape === 'heading' ? candidate.heading.anchor : undefined;
  return anchor === undefined ? `${path}:${candidate.line}` : `${path}#${anchor}`;
}

function pageRuleFor(candidate: Candidate): PageRule | undefined {
  const { folder, page } = candidate.file;
  if (candidate.shape === 'row') return { path: page.path, each: 'row' };
  if (candidate.shape === 'page') return { path: folder ?? candidate.cousinKey, each: 'file' };
  const { kind, depth } = candidate.heading;
  return kind === 'heading' ? { path: page.path, each: 'heading', depth } : undefined;
}
