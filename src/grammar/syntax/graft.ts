import { type Argument, everyNode, isGroup, isValue } from '../../model/argument.ts';
import { blockOf, choiceOf, keyword, sequenceOf } from './nodes.ts';
import { groupedAs, isStandIn, keywordsOf, lackedKeywords, leadOf, partsOf, twinOf } from './twins.ts';

// Each part is compared with each other. No real command comes near this.
const MOST_NODES = 1000;

/**
 * Adds the parts of a written line that hold keywords which the known arguments lack.
 * Nothing known is dropped, and a node that gains nothing is the same object as before.
 */
export function graft(known: Argument[], written: Argument[]): Argument[] {
  const lacked = new Set(lackedKeywords(known, written));
  const isNew = (argument: Argument): boolean => keywordsOf([argument]).some((word) => lacked.has(word));

  function inSequence(old: Argument[], line: Argument[]): Argument[] {
    const result = [...old];
    const spread = groupedAs(old, line);
    const twins = spread.map((part) => twinOf(part, old));
    const taken = new Set(twins);
    let cursor = 0;
    let followsNew = false;
    for (const [index, part] of spread.entries()) {
      const next = result[cursor];
      const standsIn = next && !taken.has(next) && isStandIn(next, part);
      const twin = twins[index] ?? (standsIn ? next : undefined);
      const at = twin ? result.findIndex((each) => each === twin || origins.get(each) === twin) : -1;
      const current = result[at];
      if (twin && current) {
        result[at] = isNew(part) ? merge(current, part) : current;
        origins.set(result[at], twin);
        cursor = at + 1;
        followsNew = false;
      } else if (next && !taken.has(next) && isNew(part) && areRivals(next, part)) {
        result[cursor++] = eitherOf(next, part);
        followsNew = false;
      } else if (isNew(part) || (followsNew && keywordsOf([part]).length === 0)) {
        // The values after a new part come with it.
        result.splice(cursor++, 0, part);
        followsNew = true;
      }
    }
    return result;
  }

  function inChoice(old: Argument[], line: Argument[]): Argument[] {
    const result = [...old];
    for (const part of line.filter(isNew)) {
      const at = old.findIndex((each) => leadOf(each) !== undefined && leadOf(each) === leadOf(part));
      const twin = result[at];
      if (twin) result[at] = merge(twin, part);
      else result.push(part);
    }
    return result;
  }

  function merge(old: Argument, line: Argument): Argument {
    const [inner] = old.arguments;
    const onlyWraps = old.type === 'block' && old.token === undefined && old.arguments.length === 1;
    if (onlyWraps && inner) return { ...old, arguments: [merge(inner, line)] };
    const [first, ...rest] = line.type === 'block' && line.token === undefined ? line.arguments : [];
    // The line has the keyword on its first part, and the arguments have it on the whole.
    if (first?.token !== undefined && !first.optional && first.token === old.token?.toUpperCase())
      return merge(old, { ...line, token: first.token, arguments: [...partsOf(first).slice(1), ...rest] });
    const { optional, multiple, multipleToken, since, deprecatedSince, summary } = old;
    const once = { ...old, optional: false, multiple: multiple && !multipleToken, multipleToken: false };
    const sameToken = old.token?.toUpperCase() === line.token;
    // The arguments have the value, and lack the keyword before it.
    const lacksToken = old.token === undefined && lacked.has(line.token ?? '');
    if (lacksToken && old.type === line.type && isGroup(old))
      return merge({ ...old, token: line.token, multipleToken: multiple && line.multipleToken }, line);
    if (sameToken && line.type === 'oneof') {
      if (old.type === 'oneof') return { ...old, arguments: inChoice(old.arguments, line.arguments) };
      // The line spells out what a placeholder may be, as for `operation`.
      if (isValue(old) && !line.arguments.some(({ token }) => token === undefined))
        return { ...old, type: 'oneof', untyped: undefined, arguments: line.arguments };
    }
    if (line.type === 'oneof' && line.token === undefined)
      return { ...choiceOf(inChoice([once], line.arguments)), optional, multiple: multipleToken, since };
    if (old.type === 'oneof' && old.token === undefined && keywordsOf([old]).includes(leadOf(line) ?? ''))
      return { ...old, arguments: inChoice(old.arguments, [{ ...line, optional: false }]) };
    if (sameToken && old.type === 'block')
      return {
        ...old,
        arguments: inSequence(old.arguments, partsOf(line).slice(line.token === undefined ? 0 : 1)),
      };
    const whole = sequenceOf(inSequence(partsOf(once), partsOf(line)));
    const repeats = multipleToken || (multiple && old.type === 'block') || whole.multiple;
    return { ...whole, optional, multiple: repeats, multipleToken, since, deprecatedSince, summary };
  }

  const origins = new Map<Argument, Argument>();
  if (lacked.size === 0 || everyNode([...known, ...written]).length > MOST_NODES) return known;
  const [forms] = written;
  const isForms = written.length === 1 && forms?.name === 'form' && forms.type === 'oneof';
  if (!isForms || (known.length === 1 && known[0]?.type === 'oneof')) return inSequence(known, written);
  return [{ ...forms, arguments: [blockOf(known), ...forms.arguments.filter(isNew)] }];
}

/** Each requires a keyword of its own at the same place. Requiring both would refuse every call. */
function areRivals(known: Argument, part: Argument): boolean {
  return [known, part].every(({ token, optional, multipleToken }) => token && !optional && !multipleToken);
}

function eitherOf(known: Argument, part: Argument): Argument {
  if (part.type !== 'pure-token') return choiceOf([known, part]);
  const keywords = choiceOf([keyword(known.token ?? ''), part]);
  return { ...sequenceOf([keywords, ...partsOf(known).slice(1)]), since: known.since };
}
