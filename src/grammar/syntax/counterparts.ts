// Pairs the parts of a written syntax line with the known arguments that they stand for.
import { type Argument, isValue } from '../../model/argument.ts';
import { keywordsOf, leadingKeyword } from './keywords.ts';
import { partsOf, sequenceOf } from './nodes.ts';

/** Less than one shared keyword. */
const LIKENESS_OF_A_NAME = 0.5;

/** The known argument with the same leading keyword, else with most keywords in common, else with the same name. */
export function counterpartOf(part: Argument, known: Argument[]): Argument | undefined {
  const scores = known.map(likenessTo(part));
  const best = Math.max(0, ...scores);
  return best > 0 ? known[scores.indexOf(best)] : undefined;
}

function likenessTo(part: Argument): (known: Argument) => number {
  const lead = leadingKeyword(part);
  const keywords = new Set(keywordsOf([part]));
  return (known) => {
    const knownLead = leadingKeyword(known);
    if (lead !== undefined && knownLead === lead) return Infinity;

    // `[A x [NX]]` and `[B y [NX]]` share a keyword, but are different options.
    const shared = keywordsOf([known]).filter((word) => keywords.has(word));
    const eitherHoldsTheOthersLead = shared.includes(lead ?? '') || keywords.has(knownLead ?? '');
    const mayBeTheSameChoice = part.type === 'oneof' && knownLead === undefined;
    const mayBeTheSameOption = lead === undefined || eitherHoldsTheOthersLead || mayBeTheSameChoice;
    if (shared.length > 0 && mayBeTheSameOption) return shared.length;

    return isSameValue(known, part) ? LIKENESS_OF_A_NAME : 0;
  };
}

function isSameValue(known: Argument, part: Argument): boolean {
  if (!isValue(known) || !isValue(part) || known.token !== undefined) return false;
  return known.optional === part.optional && known.display === part.display;
}

/** Whether a known value may be the part at its place: `operation` may be `op`, or `AND | OR`. */
export function mayStandFor(known: Argument, part: Argument): boolean {
  if (keywordsOf([known]).length > 0 || known.optional !== part.optional) return false;
  return part.type !== 'pure-token' && (part.token === undefined || !part.optional);
}

/** Parts of the line in a row. With `block`, they all belong to that known block. */
interface Run {
  block?: Argument;
  parts: Argument[];
}

/**
 * A required block means the same as its parts in a row, so the line is regrouped as the arguments are.
 *
 *     known   key (FROM lon lat)
 *     before  key (FROM lon) lat
 *     after   key (FROM lon lat)
 */
export function groupedAs(known: Argument[], line: Argument[]): Argument[] {
  const runs: Run[] = [];
  for (const part of line.flatMap((each) => asSeparateOptions(each, known))) {
    const counterpart = counterpartOf(part, known);
    const ungrouped = isRequiredBlock(part) ? partsOf(part) : [part];
    const run = runs.at(-1);
    if (run?.block && (!counterpart || holdsLeadOf(run.block, part))) {
      run.parts.push(...ungrouped);
    } else if (counterpart && isRequiredBlock(counterpart) && canStartBlock(part)) {
      runs.push({ block: counterpart, parts: partsOf(part) });
    } else {
      runs.push({ parts: counterpart?.type === 'block' ? [part] : ungrouped });
    }
  }
  return runs.flatMap(({ block, parts }) => (block ? [sequenceOf(parts)] : parts));
}

/** Whether the keyword that a part starts with is anywhere in a known argument. */
export function holdsLeadOf(known: Argument, part: Argument): boolean {
  return keywordsOf([known]).includes(leadingKeyword(part) ?? '');
}

/** `[A | B ...]` gives `[A] [B]`, if the known arguments have at least two of its options apart. */
function asSeparateOptions(part: Argument, known: Argument[]): Argument[] {
  const isRepeatedChoice = part.type === 'oneof' && part.token === undefined && part.multiple;
  if (!isRepeatedChoice) return [part];
  const knownLeads = new Set(known.map(leadingKeyword));
  const shared = part.arguments
    .map(leadingKeyword)
    .filter((lead) => lead !== undefined && knownLeads.has(lead));
  return shared.length < 2 ? [part] : part.arguments.map((option) => ({ ...option, optional: true }));
}

function isRequiredBlock({ type, optional, multiple }: Argument): boolean {
  return type === 'block' && !optional && !multiple;
}

function canStartBlock({ type, optional, multiple }: Argument): boolean {
  return type !== 'oneof' && !optional && !multiple;
}
