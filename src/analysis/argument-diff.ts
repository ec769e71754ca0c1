import { bareSyntax, shortSyntax } from '../grammar/syntax/forms.ts';
import { simplify } from '../grammar/simplify.ts';
import { type Argument, isGroup } from '../model/argument.ts';
import { codeSpan } from '../text/escape.ts';
import { describeType } from '../grammar/glossary.ts';
import { findRegroupings, isReordered, isSpelledOut, pairArguments, reversed } from './argument-pairs.ts';
import { canonical } from './canonical-arguments.ts';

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
 * The changes between the parts of two blocks or two choices. `within` is the keyword that they belong to.
 *
 *     before   key [NX] [XX] [GET]
 *     after    key [NX | XX] [EX seconds]
 *     changes  `[GET]` removed, `[NX | XX]` was `[NX] [XX]`, `[EX seconds]` added
 */
function diffLists(
  before: Argument[],
  after: Argument[],
  type: 'block' | 'oneof',
  within: string,
): ArgumentChange[] {
  const pairs = pairArguments(before, after);
  const newGroups = findRegroupings(pairs, before);
  const splitGroups = [...findRegroupings(reversed(pairs), after)];
  const detail = within === '' ? undefined : `in ${within}`;

  function changesOf(now: Argument, index: number): ArgumentChange[] {
    const [oldGroup, parts] = splitGroups.find(([, members]) => members.includes(now)) ?? [];
    // A group that was split is told once, at its first part.
    if (oldGroup && parts) return parts[0] === now ? [regrouping([oldGroup], parts)] : [];
    const oldParts = newGroups.get(now);
    if (oldParts) return [regrouping(oldParts, [now])];
    const old = pairs.get(now);
    if (!old) return [{ kind: 'added', argument: shortSyntax(now), detail }];
    const previous = after[index - 1];
    const keywordBefore = type === 'block' && !previous?.optional ? previous?.token : undefined;
    return diffPair(old, now, keywordBefore || within);
  }

  const surviving = new Set([...pairs.values(), ...[...newGroups.values()].flat()]);
  const removals = before
    .filter((old) => !surviving.has(old))
    .map((old): ArgumentChange => ({ kind: 'removed', argument: shortSyntax(old), detail }));
  const changes = [...removals, ...after.flatMap(changesOf)];
  if (type === 'block' && isReordered(before, after, pairs))
    changes.push({ kind: 'changed', argument: syntaxOf(after), detail: 'now in this order' });
  return changes;
}

function regrouping(before: Argument[], after: Argument[]): ArgumentChange {
  return { kind: 'changed', argument: syntaxOf(after), detail: `was ${codeSpan(syntaxOf(before))}` };
}

function syntaxOf(list: Argument[]): string {
  return list.map(shortSyntax).join(' ');
}

/** The changes to one argument that both sides have. */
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
