import type { ReplyCase, ReplyList, RespType } from '../../model/replies.ts';
import { unique, withoutFullStop } from '../../text/data.ts';
import type { Part, Statement } from './statements.ts';
import {
  isAggregate,
  isCondition,
  labelAt,
  type Named,
  phraseAt,
  returnedIn,
  typeCalled,
} from './type-names.ts';

/** "One of the following:", "GET returns either" or "It returns:". */
const OFFERS_CHOICE = /(?:\b(?:one|any) of(?: the following| these)?(?: \w+)?|\beither|\breturns?)[:.]?$/i;
/** What stands between a type's name and its text, as in "Integer reply, specifically: the count". */
const JOINT = /^(?:[:.,]| [-–—])? ?(?:specifically\b[:,]? ?)?/i;
const RUNS_ON = /^(?: (?!the |an? )[a-z(]|\. |, (?!specifically)|: (?:of|where|as) )/;
/** The text needs what follows it. */
const UNFINISHED = /(?:[:,：]|\b(?:of|or|and|either|with|where|following|are|is))$/i;
const POINTS_ELSEWHERE = /\b(?:following|below|as follows)\b/i;
const OF_ELEMENTS = /\b(?:each|every|per|for that|elements? (?:is|are|of)|(?:first|second|last) element)\b/i;
const SPEAKS_OF_RETURNING = /\b(?:returns?|(?:is|are|be) returned|replies with|reply is)\b/i;
/** "Phase 2: a token", but not a field such as "`size`: its length". */
const TITLED = /^[A-Z][^:.]{1,40}: \S/;
const NOTE = /^note\b/i;
const SENTENCE_END = /(?<=[^.]\.)(?<!e\.g\.|i\.e\.) (?=[A-Z`])/;
const ALTERNATIVE = /(?:,? or|[,;] (?:and|otherwise,?)|[,;]) /g;
/** "if the member does not exist" gives "member". */
const MISSING_THING = /\b(?:if|when) (?:the|an?) (?:\w+ )?`?(\w+)`? (?:does not|doesn't|is not)/i;

interface Reading extends ReplyList {
  /** The names of the arguments that a call may repeat. */
  repeated: string[];
}

/** The cases that a part of a return section states. */
export function casesOf({ statements, hasMore }: Part, repeated: string[]): ReplyList {
  const reading: Reading = { cases: [], isComplete: !hasMore, repeated };
  readAll(withTexts(statements), reading);
  const cases = reading.cases.filter((one) => !isOfOneElement(one, reading));
  const isTyped = cases.length > 0 && cases.every(({ type }) => type);
  // A null that is spoken of and has no case may be an element, or a case that was missed.
  const missesNull = mentionsNull(statements) && !cases.some(({ type }) => type === 'null');
  return { cases, isComplete: reading.isComplete && isTyped && !missesNull };
}

/** A type alone in its paragraph, such as "Integer reply, specifically:", has its text in the next one. */
function withTexts(statements: Statement[]): Statement[] {
  const joined: Statement[] = [];
  for (const next of statements) {
    const above = joined.at(-1);
    const label = above && !above.isItem && above.below.length === 0 && labelAt(above.text, above.marked);
    const isOwnCase =
      next.isItem || labelAt(next.text, next.marked) || isCondition(next.text) || NOTE.test(next.text);
    if (label && label.rest.replace(JOINT, '') === '' && !label.rest.endsWith('.') && !isOwnCase) {
      const name = above.text.slice(0, above.text.length - label.rest.length);
      joined[joined.length - 1] = { ...above, text: `${name}: ${next.text}`, below: next.below };
    } else joined.push(next);
  }
  return joined;
}

function mentionsNull(statements: Statement[]): boolean {
  return statements.some(({ text, below }) => /\b(?:nil|null)\b/i.test(text) || mentionsNull(below));
}

/** Beside an array, "nil if the member does not exist" tells of an element where a call has many members. */
function isOfOneElement({ type, text = '' }: ReplyCase, { cases, repeated }: Reading): boolean {
  const values = cases.filter((other) => other.type !== 'null' && other.type !== 'error');
  if (type !== 'null' || values.length === 0 || !values.every((other) => isAggregate(other.type)))
    return false;
  return repeated.includes(MISSING_THING.exec(text)?.[1]?.toLowerCase() ?? '');
}

function readAll(statements: Statement[], reading: Reading, outerCondition?: string, isChoice = false): void {
  let condition = outerCondition;
  let conditionAt: number | undefined;
  const listsUntypedCases = isUntypedCase(statements[0]);
  for (const [index, written] of statements.entries()) {
    const [ownCondition, statement] = splitCondition(written);
    const { text, marked, below, isItem } = statement;
    const label = labelAt(text, marked);
    const named = label ?? returnedIn(text.split(SENTENCE_END)[0] ?? '') ?? typeCalled(marked);
    const opensCondition = isCondition(text) && UNFINISHED.test(text) && !OF_ELEMENTS.test(text);
    const followsAggregate = !isChoice && isAggregate(reading.cases.at(-1)?.type);
    if (!label && followsAggregate && OF_ELEMENTS.test(text) && !isAggregate(named?.type)) continue;
    if (NOTE.test(text)) {
      reading.isComplete = false;
    } else if (!named && (opensCondition || OFFERS_CHOICE.test(text))) {
      const own = opensCondition ? conditionIn(text) : undefined;
      const inner = isItem || !own ? together(condition, own) : own;
      readAll(below, reading, inner, true);
      // With no list, it heads what comes next.
      condition = below.length === 0 ? inner : outerCondition;
      conditionAt = index;
    } else {
      const before = reading.cases.length;
      if (label) readLabelled(statement, label, reading);
      else if (named) readProse(statement, named, reading);
      else
        readUntyped(
          statement,
          reading,
          isChoice || index === 0 || (listsUntypedCases && isUntypedCase(statement)),
        );
      // A condition holds for the items and the labelled values under it.
      const isUnder = isItem || (label && label.type !== 'error') || conditionAt === index - 1;
      if (!isUnder) condition = outerCondition;
      const all = together(condition, ownCondition);
      if (all) for (const one of reading.cases.slice(before)) one.condition = all;
      if (isAggregate(named?.type) && headsElements(statement, statements[index + 1])) {
        reading.isComplete = false;
        return;
      }
    }
  }
}

/** An item, or a paragraph such as "Success: the lid". If one opens a section, its likes are the other cases. */
function isUntypedCase(statement: Statement | undefined): boolean {
  if (!statement || labelAt(statement.text, statement.marked) || returnedIn(statement.text)) return false;
  // After "It returns the rank", the items are remarks on it.
  if (SPEAKS_OF_RETURNING.test(statement.text)) return false;
  return statement.isItem || TITLED.test(statement.text);
}

/** "Array reply: for each lid:", with "Integer reply: its size" as the next paragraph. */
function headsElements({ text, isItem, below }: Statement, next: Statement | undefined): boolean {
  const isOpen = !isItem && below.length === 0 && text.endsWith(':') && OF_ELEMENTS.test(text);
  return isOpen && next !== undefined && labelAt(next.text, next.marked) !== undefined;
}

function together(...conditions: (string | undefined)[]): string | undefined {
  return conditions.filter(Boolean).join('; ') || undefined;
}

/** "With `COUNT`: Array reply of names" is a condition and a statement. So is "If it is there, Integer reply: its rank". */
function splitCondition(statement: Statement): [string | undefined, Statement] {
  const { text: whole, marked } = statement;
  if (!isCondition(whole) || labelAt(whole, marked)) return [undefined, statement];
  for (const { 0: joint, index } of whole.matchAll(/[:,] /g)) {
    const text = whole.slice(index + joint.length);
    const opensCase =
      joint === ': ' ? /^[A-Z]/.test(text) && phraseAt(text) : labelAt(text)?.rest.startsWith(':');
    if (opensCase) return [whole.slice(0, index), { ...statement, text, marked: undefined }];
    if (joint === ': ') break;
  }
  return [undefined, statement];
}

/** "If `GET` is given, one of the following:" gives "If `GET` is given". */
function conditionIn(text: string): string {
  return text.replace(/[,:]? (?:one|any) of the following:$|:$/i, '');
}

/** "Integer reply: the count". */
function readLabelled(statement: Statement, { type, rest }: Named, reading: Reading): void {
  const { text, below } = statement;
  const after = rest.replace(JOINT, '');
  // "Bulk string reply: `nil`" is RESP2's way to say null.
  if (typeCalled(withoutFullStop(after))?.type === 'null') return addCases(['null'], after, reading);
  // "Array reply of names" is one sentence, so it keeps its start.
  const runsOn = RUNS_ON.test(rest);
  const listsCases = after === '' || /^(?:one|any) of the following/i.test(after);
  if (listsCases && below.length > 0 && readValues(below, type, /specifically/i.test(rest), reading)) return;
  addCases([type, ...otherTypes(type, rest)], runsOn ? text : after, reading);
  readBelow(statement, type, reading);
}

/** "Integer reply, specifically:", and an item for each value. False if the items may be elements. */
function readValues(items: Statement[], type: RespType, areCases: boolean, reading: Reading): boolean {
  if (items.some(({ below, text }) => below.length > 0 || UNFINISHED.test(text))) return false;
  const own = items.map(({ text }) => returnedIn(text)?.type);
  if (isAggregate(type) && !(areCases && own.every((one) => one === type || one === 'null'))) return false;
  items.forEach(({ text }, index) => {
    const one = own[index] === 'null' || own[index] === 'error' ? own[index] : type;
    addCases([one, ...otherTypes(one, text)], text, reading);
  });
  return true;
}

function readProse(statement: Statement, { type }: Named, reading: Reading): void {
  addCases([type, ...otherTypes(type, statement.text)], statement.text, reading);
  readBelow(statement, type, reading);
}

/** What is listed below an aggregate is its elements. Below another type, it may be more cases. */
function readBelow({ below, isItem }: Statement, type: RespType, reading: Reading): void {
  if (isAggregate(type) || type === 'error' || type === 'null') return;
  for (const { text } of below) {
    const own = SPEAKS_OF_RETURNING.test(text) ? returnedIn(text)?.type : undefined;
    if (own && !isItem) addCases([own], text, reading);
    else if (own ?? labelAt(text)) reading.isComplete = false;
  }
}

/** It is a case if it opens the section, is one of a choice, or says what is returned. Else it is a remark. */
function readUntyped({ text, isItem, below }: Statement, reading: Reading, mustBeCase: boolean): void {
  const saysReturns = SPEAKS_OF_RETURNING.test(text);
  const isCase =
    mustBeCase || (saysReturns && (isItem || isCondition(text))) || (isItem && TITLED.test(text));
  if (isCase) addCases([undefined, ...otherTypes(undefined, text)], text, reading);
  if (isCase || isItem || saysReturns || isCondition(text) || below.length > 0) reading.isComplete = false;
}

/** The types that a statement adds to its first: "..., or `nil` if it is missing. Otherwise an error is returned." */
function otherTypes(first: RespType | undefined, text: string): (RespType | undefined)[] {
  const [opening = '', ...later] = text.split(SENTENCE_END);
  const mayHoldElements = first === undefined || isAggregate(first);
  if (first === 'error' || (mayHoldElements && OF_ELEMENTS.test(text))) return [];
  const alternatives = [...opening.matchAll(ALTERNATIVE)].flatMap(({ 0: joint, index }) => {
    const named = phraseAt(opening.slice(index + joint.length));
    if (!named) return [];
    const hasCondition = /^(?: \w+)?,? (?:if|when|otherwise|on|in case)\b/.test(named.rest);
    if (!mayHoldElements) return hasCondition || joint.includes('or') ? [named.type] : [];
    // In "an array of names or nil", the null may be an element.
    const isWhole = named.type === 'error' || (named.type === 'null' && joint === ', or ');
    return hasCondition && isWhole ? [named.type] : [];
  });
  const returned = later
    .filter((one) => SPEAKS_OF_RETURNING.test(one) || /^An error /.test(one))
    .flatMap((one) => returnedIn(one)?.type ?? []);
  // In "Bulk string reply: `0` or `1`", the label has the last word.
  const isValueOfFirst = (type: RespType): boolean =>
    first !== undefined && type === 'integer' && !/\binteger\b/i.test(text);
  return unique([...alternatives, ...returned]).filter((type) => type !== first && !isValueOfFirst(type));
}

/** Types that one statement names share its text. */
function addCases(types: (RespType | undefined)[], written: string, reading: Reading): void {
  const standsAlone = written !== '' && !UNFINISHED.test(written) && !POINTS_ELSEWHERE.test(written);
  const text = standsAlone ? written : undefined;
  for (const type of types) reading.cases.push({ ...(type && { type }), ...(text && { text }) });
}
