import type { Candidate } from './candidate.ts';
import { noEvidence } from './rules/doubts.ts';
import type { Judgement } from './rules/rule.ts';
import { isKnown, type Peers, styleOf, type Surroundings } from './rules/signs.ts';
import { RULES } from './rules/table.ts';
import { isSpelledAsName, isWellKnown } from './spelling.ts';

export type Judgements = Map<Candidate, Judgement>;
export type Given = Pick<Surroundings, 'known' | 'awaitsNames' | 'isIgnored'>;

/**
 * Judges every candidate twice: first alone, then beside those that the first round found to be commands.
 * Parents must come before what lies in them.
 */
export function judge(candidates: Candidate[], given: Given): Judgements {
  return judgeBeside(judgeBeside(new Map(), candidates, given), candidates, given);
}

function judgeBeside(earlier: Judgements, candidates: Candidate[], given: Given): Judgements {
  const judgements: Judgements = new Map();
  const peersBy = (key: 'siblingKey' | 'cousinKey'): ((candidate: Candidate) => Peers) => {
    const keyOf = (candidate: Candidate): string => `${candidate.shape} ${candidate[key]}`;
    const groups = [...Map.groupBy(candidates, keyOf)];
    const peers = new Map(groups.map(([each, members]) => [each, peersOf(members, earlier, given)]));
    return (candidate) => peers.get(keyOf(candidate)) ?? peersOf([], earlier, given);
  };
  const within = ({ parent }: Candidate): Candidate | undefined =>
    parent && (judgements.get(parent)?.verdict === 'command' ? parent : within(parent));
  const around = { ...given, within, siblings: peersBy('siblingKey'), cousins: peersBy('cousinKey') };
  for (const candidate of candidates)
    judgements.set(candidate, RULES.find(({ test }) => test(candidate, around)) ?? noEvidence);
  return judgements;
}

function peersOf(members: Candidate[], earlier: Judgements, given: Given): Peers {
  const commands = members.filter((member) => earlier.get(member)?.verdict === 'command');
  const stylesOf = (some: Candidate[]): Map<string, number> =>
    new Map([...Map.groupBy(some, styleOf)].map(([style, alike]) => [style, alike.length]));
  return {
    count: members.length,
    named: members.filter(isSpelledAsName).length,
    commands: commands.length,
    known: members.filter((member) => isKnown(member, given)).length,
    wellKnown: members.filter((member) => member.wording === '' && isWellKnown(member)).length,
    lines: members.filter(({ syntax }) => syntax).length,
    dottedLines: members.filter(({ syntax, spelling }) => syntax && spelling === 'dotted').length,
    commandStyles: stylesOf(commands),
    styles: stylesOf(members),
  };
}
