import { bareSyntax, shortSyntax } from '../grammar/syntax/forms.ts';
import { simplify } from '../grammar/simplify.ts';
import { type Argument, isGroup } from '../model/argument.ts';
import { codeSpan } from '../text/escape.ts';
import { describeType } from '../grammar/glossary.ts';

export interface ArgumentChange {
  /** `renamed` is a change of wording only. */
  kind: 'added' | 'removed' | 'changed' | 'renamed';
  /** Its syntax. */
  argument: string;
  /** What changed, or what the argument belongs to. */
  detail?: string;
}

export function diffArguments(before: Argument[], after: Argument[]): ArgumentChange[] {
  return diffLists(
    before.map(simplify).flatMap(canonical),
    after.map(simplify).flatMap(canonical),
    'block',
    '',
  );
}

/**
 * One tree for all the ways of writing one syntax: a token is a keyword of its own before its value,
 * and a group that adds nothing is dissolved.
 */
function canonical(argument: Argument): Argument[] {
  const bare = {
    ...argument,
    token: undefined,
    optional: false,
    multiple: false,
    multipleToken: false,
    arguments: [],
  };
  const keywords = (argument.token?.toUpperCase().split(' ') ?? []).map((token): Argument => ({
    ...bare,
    type: 'pure-token',
    token,
  }));
  const parts = argument.arguments.map(canonical);
  let body: Argument[] =
    argument.type === 'pure-token' ? [] : argument.type === 'block' ? parts.flat() : [bare];
  if (argument.type === 'oneof') {
    const alternatives = parts
      .map((part) => group(part, {}))
      .flatMap((part) => (part.type === 'oneof' && !part.multiple ? part.arguments : [part]));
    body = alternatives.length === 1 ? parts.flat() : [{ ...bare, arguments: alternatives }];
  }
  const tokenRepeats = argument.multipleToken || body.length === 0;
  let whole = [...keywords, ...body];
  if (argument.multiple)
    whole = tokenRepeats
      ? [group(whole, { multiple: true })]
      : [...keywords, group(body, { multiple: true })];
  return argument.optional ? [group(whole, { optional: true })] : whole;
}

function group(parts: Argument[], marks: Partial<Argument>): Argument {
  const [only] = parts;
  if (only && parts.length === 1) return { ...only, ...marks };
  return {
    name: '',
    display: '',
    type: 'block',
    optional: false,
    multiple: false,
    multipleToken: false,
    arguments: parts,
    ...marks,
  };
}

function diffLists(
  before: Argument[],
  after: Argument[],
  type: 'block' | 'oneof',
  within: string,
): ArgumentChange[] {
  const pairs = new Map<Argument, Argument>();
  const unpaired = (): Argument[] => before.filter((old) => ![...pairs.values()].includes(old));
  const tests: ((old: Argument, now: Argument) => boolean)[] = [
    (old, now) => shortSyntax(old) === shortSyntax(now),
    (old, now) => leadsOf(old).some((lead) => leadsOf(now).includes(lead)),
    // Placeholders that are left over on both sides were renamed.
    (old, now) => !isKeywordLed(old) && !isKeywordLed(now) && old.optional === now.optional,
    (old, now) => before.indexOf(old) === after.indexOf(now) && isSpelledOut(old, now),
  ];
  for (const test of tests) {
    for (const now of after.filter((argument) => !pairs.has(argument))) {
      const old = unpaired().find((candidate) => test(candidate, now));
      if (old) pairs.set(now, old);
    }
  }
  const detail = within === '' ? undefined : `in ${within}`;
  const regrouped = regroupings(before, pairs);
  const dissolved = regroupings(after, new Map([...pairs].map(([now, old]) => [old, now])));
  const gone = unpaired().filter((old) => ![...regrouped.values()].flat().includes(old));
  // Keyword options may come in any order, so only the order of the rest matters.
  const fixed = after
    .filter((now) => !(now.optional && isKeywordLed(now)))
    .flatMap((now) => pairs.get(now) ?? []);
  const moved =
    type === 'block' &&
    fixed.some((old, index) => before.indexOf(old) < before.indexOf(fixed[index - 1] ?? old));
  const syntaxOf = (list: Argument[]): string => list.map(shortSyntax).join(' ');
  return [
    ...gone.map((old): ArgumentChange => ({ kind: 'removed', argument: shortSyntax(old), detail })),
    ...after.flatMap((now, index): ArgumentChange[] => {
      const [old, olds, previous] = [pairs.get(now), regrouped.get(now), after[index - 1]];
      const [whole, parts] = [...dissolved].find(([, nows]) => nows.includes(now)) ?? [];
      if (whole && parts) {
        const change = {
          kind: 'changed',
          argument: syntaxOf(parts),
          detail: `was ${codeSpan(shortSyntax(whole))}`,
        } as const;
        return parts[0] === now ? [change] : [];
      }
      if (olds)
        return [{ kind: 'changed', argument: shortSyntax(now), detail: `was ${codeSpan(syntaxOf(olds))}` }];
      if (!old) return [{ kind: 'added', argument: shortSyntax(now), detail }];
      return diffPair(old, now, (type === 'block' && !previous?.optional && previous?.token) || within);
    }),
    ...(moved ? [{ kind: 'changed', argument: syntaxOf(after), detail: 'now in this order' } as const] : []),
  ];
}

/** Arguments that are side by side on one side, and one group on the other. That is one change, not many. */
function regroupings(before: Argument[], pairs: Map<Argument, Argument>): Map<Argument, Argument[]> {
  const wordsOf = (argument: Argument): string[] => shortSyntax(argument).match(/[^\s[\]<>|.]+/g) ?? [];
  const paired = new Set(pairs.values());
  const found = [...pairs].map(([now, old]): [Argument, Argument[]] => {
    const belongs = (other: Argument): boolean =>
      other === old || (!paired.has(other) && wordsOf(now).includes(wordsOf(other)[0] ?? ''));
    const span = before.slice(before.findIndex(belongs), before.findLastIndex(belongs) + 1);
    return [now, span.filter((other) => other === old || !paired.has(other))];
  });
  return new Map(found.filter(([now, olds]) => isGroup(now) && olds.length > 1));
}

function diffPair(old: Argument, now: Argument, within: string): ArgumentChange[] {
  const argument = bareSyntax(now);
  const changed = (detail: string | false): ArgumentChange[] =>
    detail ? [{ kind: 'changed', argument, detail }] : [];
  const marks = [
    ...changed(old.optional !== now.optional && (now.optional ? 'now optional' : 'now required')),
    ...changed(old.multiple !== now.multiple && (now.multiple ? 'now repeatable' : 'no longer repeatable')),
  ];
  const was = `was ${codeSpan(bareSyntax(old))}`;
  // Listing the keywords of a value says more of the same. A value in their place takes other words too.
  if (isSpelledOut(old, now))
    return [...marks, { kind: isGroup(now) ? 'renamed' : 'changed', argument, detail: was }];
  if (isGroup(old) || isGroup(now)) {
    const type = old.type === 'oneof' || now.type === 'oneof' ? 'oneof' : 'block';
    const inside = (side: Argument): Argument[] =>
      side.type === type ? side.arguments : [{ ...side, optional: false, multiple: false }];
    return [
      ...marks,
      ...diffLists(
        inside(old),
        inside(now),
        type,
        type === 'block' ? (now.arguments[0]?.token ?? within) : within,
      ),
    ];
  }
  if (now.type === 'pure-token') return marks;
  const retyped = old.type !== now.type && !old.untyped && !now.untyped;
  return [
    ...marks,
    ...changed(retyped && `type ${describeType(now)}, was ${describeType(old)}`),
    ...(old.display === now.display
      ? []
      : [{ kind: 'renamed', argument, detail: `was ${old.display}` } as const]),
  ];
}

/** One side says "a string" where the other lists the keywords that it may be. */
function isSpelledOut(a: Argument, b: Argument): boolean {
  const lists = ({ type, arguments: parts }: Argument): boolean =>
    type === 'oneof' && parts.every((part) => part.type === 'pure-token');
  return (a.type === 'string' && lists(b)) || (b.type === 'string' && lists(a));
}

/** What an argument can start with. Two that share any of it are the same argument. */
function leadsOf(argument: Argument): string[] {
  if (!isGroup(argument))
    return [
      argument.token === undefined ? `value ${argument.display.toLowerCase()}` : `token ${argument.token}`,
    ];
  const required = argument.type === 'block' ? argument.arguments.findIndex(({ optional }) => !optional) : -1;
  return argument.arguments.slice(0, required === -1 ? undefined : required + 1).flatMap(leadsOf);
}

function isKeywordLed(argument: Argument): boolean {
  return leadsOf(argument).every((lead) => lead.startsWith('token '));
}
