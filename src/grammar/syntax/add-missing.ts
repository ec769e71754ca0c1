// In this file `known` is from the metadata, and `part` or `line` is from the page's syntax line.
import { type Argument, everyNode, isGroup, isValue } from '../../model/argument.ts';
import { counterpartOf, groupedAs, holdsLeadOf, mayStandFor } from './counterparts.ts';
import { keywordsOf, lackedKeywords, leadingKeyword } from './keywords.ts';
import { blockOf, choiceOf, keyword, partsOf, sequenceOf } from './nodes.ts';

// Each part is compared with each other. No real command comes near this.
const MOST_NODES = 1000;

/** The line's keywords that the known arguments lack. */
type Lacked = ReadonlySet<string>;

/**
 * Adds the parts of a written line that hold keywords which the known arguments lack.
 * Nothing known is dropped, and a node that gains nothing is the same object as before.
 *
 *     known   key [NX | XX] [GET]
 *     line    key [NX | IFEQ value] [EX seconds]
 *     result  key [NX | XX | IFEQ value] [EX seconds] [GET]
 */
export function addMissingParts(known: Argument[], line: Argument[]): Argument[] {
  const lacked = new Set(lackedKeywords(known, line));
  if (lacked.size === 0 || everyNode([...known, ...line]).length > MOST_NODES) return known;

  // Where the page has several lines and the metadata one form, the new lines become forms beside it.
  const forms = onlyChoiceIn(line);
  if (forms?.name === 'form' && !onlyChoiceIn(known)) {
    const newForms = forms.arguments.filter((form) => isNew(form, lacked));
    return [{ ...forms, arguments: [blockOf(known), ...newForms] }];
  }
  return addToSequence(known, line, lacked);
}

/** Walks along the line, and puts each new part after the last argument that the line has reached. */
function addToSequence(known: Argument[], line: Argument[], lacked: Lacked): Argument[] {
  const parts = groupedAs(known, line);
  const counterparts = parts.map((part) => counterpartOf(part, known));
  const result = [...known];
  /** What each argument of the result was before anything was merged into it. */
  const originals = new Map<Argument, Argument>();
  let cursor = 0;
  let followsNewPart = false;

  for (const [index, part] of parts.entries()) {
    const next = result[cursor];
    const unpaired = next && !counterparts.includes(next) ? next : undefined;
    const byPlace = unpaired && mayStandFor(unpaired, part) ? unpaired : undefined;
    const counterpart = counterparts[index] ?? byPlace;
    const at = result.findIndex((each) => each === counterpart || originals.get(each) === counterpart);
    const current = result[at];
    const isValueOfNewPart = followsNewPart && keywordsOf([part]).length === 0;

    if (counterpart && current) {
      result[at] = isNew(part, lacked) ? merge(current, part, lacked) : current;
      originals.set(result[at], counterpart);
      cursor = at + 1;
      followsNewPart = false;
    } else if (unpaired && isNew(part, lacked) && [unpaired, part].every(requiresKeyword)) {
      // Each requires its own keyword at this place. Requiring both would refuse every call.
      result[cursor++] = eitherOf(unpaired, part);
      followsNewPart = false;
    } else if (isNew(part, lacked) || isValueOfNewPart) {
      result.splice(cursor++, 0, part);
      followsNewPart = true;
    }
  }
  return result;
}

/** `A x | B` and `A x [NX] | C` give `A x [NX] | B | C`. */
function addToChoice(known: Argument[], line: Argument[], lacked: Lacked): Argument[] {
  const result = [...known];
  for (const part of line.filter((each) => isNew(each, lacked))) {
    const lead = leadingKeyword(part);
    const at = lead === undefined ? -1 : known.findIndex((each) => leadingKeyword(each) === lead);
    const counterpart = result[at];
    if (counterpart) result[at] = merge(counterpart, part, lacked);
    else result.push(part);
  }
  return result;
}

/**
 * Merges a part into its counterpart. It first brings the two to one shape, where they differ only in that.
 * It then takes one of them apart and merges the pieces, which ends at two keywords at the latest.
 */
function merge(known: Argument, part: Argument, lacked: Lacked): Argument {
  if (known.type === 'pure-token' && part.type === 'pure-token') return mergeKeywords(known, part);

  const [inner, ...others] = blockParts(known);
  if (inner && others.length === 0) return { ...known, arguments: [merge(inner, part, lacked)] };

  // The line has the keyword on its first part, and the metadata has it on the whole.
  const [first, ...rest] = blockParts(part);
  if (first?.token !== undefined && !first.optional && first.token === known.token?.toUpperCase()) {
    const afterKeyword = [...partsOf(first).slice(1), ...rest];
    return merge(known, { ...part, token: first.token, arguments: afterKeyword }, lacked);
  }

  // The metadata has the group, and lacks the keyword before it.
  const lacksKeyword = known.token === undefined && lacked.has(part.token ?? '');
  if (lacksKeyword && known.type === part.type && isGroup(known)) {
    const multipleToken = known.multiple && part.multipleToken;
    return merge({ ...known, token: part.token, multipleToken }, part, lacked);
  }

  return mergeAsChoice(known, part, lacked) ?? mergeAsSequence(known, part, lacked);
}

/**
 * A lacked keyword meets itself when the line has it twice, as `[A B] [A B]` has B, and the first was added.
 * Keywords that only share a word, such as `NO` and `"NO ONE"`, become alternatives.
 */
function mergeKeywords(known: Argument, part: Argument): Argument {
  if (haveSameToken(known, part)) return known;
  return { ...choiceOf([known, part].map(oneOccurrence)), optional: known.optional };
}

/** Gives nothing if the two are not alternatives. */
function mergeAsChoice(known: Argument, part: Argument, lacked: Lacked): Argument | undefined {
  if (part.type === 'oneof' && haveSameToken(known, part)) {
    // `NX | XX` and `NX | GT` give `NX | XX | GT`.
    if (known.type === 'oneof')
      return { ...known, arguments: addToChoice(known.arguments, part.arguments, lacked) };
    // `operation` and `AND | OR` give `AND | OR`.
    if (isValue(known) && part.arguments.every(({ token }) => token !== undefined))
      return { ...known, type: 'oneof', untyped: undefined, arguments: part.arguments };
  }
  // `[EX seconds]` and `[EX seconds | PX ms]` give the second.
  if (isBareChoice(part)) {
    const choice = choiceOf(addToChoice([oneOccurrence(known)], part.arguments, lacked));
    return { ...choice, optional: known.optional, multiple: known.multipleToken, since: known.since };
  }
  // `[A | B]` and `[B [NX]]` give `[A | B [NX]]`.
  if (isBareChoice(known) && holdsLeadOf(known, part))
    return { ...known, arguments: addToChoice(known.arguments, [{ ...part, optional: false }], lacked) };
  return undefined;
}

/** `[COUNT n]` and `[COUNT n [ANY]]` give the second, with the marks and the history of the first. */
function mergeAsSequence(known: Argument, part: Argument, lacked: Lacked): Argument {
  if (known.type === 'block' && haveSameToken(known, part)) {
    const afterKeyword = partsOf(part).slice(part.token === undefined ? 0 : 1);
    return { ...known, arguments: addToSequence(known.arguments, afterKeyword, lacked) };
  }
  const { optional, multiple, multipleToken, since, deprecatedSince, summary } = known;
  const whole = sequenceOf(addToSequence(partsOf(oneOccurrence(known)), partsOf(part), lacked));
  const repeats = multipleToken || (multiple && known.type === 'block') || whole.multiple;
  return { ...whole, optional, multiple: repeats, multipleToken, since, deprecatedSince, summary };
}

/** `FROM key` and `TO` give `<FROM | TO> key`. `FROM key` and `TO n` give `FROM key | TO n`. */
function eitherOf(known: Argument, part: Argument): Argument {
  if (part.type !== 'pure-token') return choiceOf([known, part]);
  const keywords = choiceOf([keyword(known.token ?? ''), part]);
  return { ...sequenceOf([keywords, ...partsOf(known).slice(1)]), since: known.since };
}

/** `[GET pattern [GET pattern ...]]` gives `GET pattern`. A list of values after one keyword stays a list. */
function oneOccurrence(argument: Argument): Argument {
  const multiple = argument.multiple && !argument.multipleToken;
  return { ...argument, optional: false, multiple, multipleToken: false };
}

function isNew(part: Argument, lacked: Lacked): boolean {
  return keywordsOf([part]).some((word) => lacked.has(word));
}

function requiresKeyword({ token, optional, multipleToken }: Argument): boolean {
  return Boolean(token) && !optional && !multipleToken;
}

function haveSameToken(known: Argument, part: Argument): boolean {
  return known.token?.toUpperCase() === part.token;
}

/** A choice with no keyword before it. */
function isBareChoice({ type, token }: Argument): boolean {
  return type === 'oneof' && token === undefined;
}

/** The parts of a block with no keyword before it. Any other argument has none. */
function blockParts({ type, token, arguments: parts }: Argument): Argument[] {
  return type === 'block' && token === undefined ? parts : [];
}

function onlyChoiceIn([first, ...rest]: Argument[]): Argument | undefined {
  return first?.type === 'oneof' && rest.length === 0 ? first : undefined;
}
