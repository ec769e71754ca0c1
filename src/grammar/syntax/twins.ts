import { type Argument, everyNode, isValue, tokensOf } from '../../model/argument.ts';
import { unique } from '../../text/data.ts';
import { keyword, sequenceOf } from './nodes.ts';

/** The keywords of a written line that the known arguments lack. */
export function lackedKeywords(known: Argument[], written: Argument[]): string[] {
  const has = new Set([...keywordsOf(known), ...namesOf(known)]);
  // A keyword with no value, spelled as a known placeholder is, is that placeholder in capitals.
  const withValues = new Set(
    keywordsOf(
      everyNode(written)
        .filter(({ type }) => type !== 'pure-token')
        .map(headOf),
    ),
  );
  // Some metadata writes a keyword as a value that is named in capitals.
  const tokens = new Set([...keywordsOf(known), ...everyNode(known).map(({ display }) => display)]);
  return unique(keywordsOf(written)).filter(
    (word) => /^\p{L}/u.test(word) && !(withValues.has(word) ? tokens : has).has(word),
  );
}

/** The known argument with the same leading keyword, else with most keywords in common, else with the same name. */
export function twinOf(part: Argument, known: Argument[]): Argument | undefined {
  const lead = leadOf(part);
  const words = new Set(keywordsOf([part]));
  const score = (other: Argument): number => {
    if (lead !== undefined && leadOf(other) === lead) return Infinity;
    const shared = keywordsOf([other]).filter((word) => words.has(word));
    // `[A x [NX]]` is not the twin of `[B y [NX]]`.
    const areChoices = part.type === 'oneof' && leadOf(other) === undefined;
    const isOther =
      lead !== undefined && !areChoices && !shared.includes(lead) && !words.has(leadOf(other) ?? '');
    if (shared.length > 0 && !isOther) return shared.length;
    const isSameValue =
      isValue(other) && isValue(part) && other.token === undefined && other.optional === part.optional;
    return isSameValue && other.display === part.display ? 0.5 : 0;
  };
  const scores = known.map(score);
  const best = Math.max(0, ...scores);
  return best > 0 ? known[scores.indexOf(best)] : undefined;
}

/** A known value at the place where the line has a value of another name, or spells out its choices. */
export function isStandIn(known: Argument, part: Argument): boolean {
  if (keywordsOf([known]).length > 0 || known.optional !== part.optional) return false;
  return part.type !== 'pure-token' && (part.token === undefined || !part.optional);
}

/** A required block means the same as its parts in a row, so the line is regrouped as the arguments are. */
export function groupedAs(known: Argument[], line: Argument[]): Argument[] {
  const runs: { block?: Argument; parts: Argument[] }[] = [];
  for (const part of line.flatMap((each) => optionsIn(each, known))) {
    const twin = twinOf(part, known);
    const run = runs.at(-1);
    const belongs = run?.block && (!twin || keywordsOf([run.block]).includes(leadOf(part) ?? ''));
    const parts = isPlainBlock(part) ? partsOf(part) : [part];
    if (run && belongs) run.parts.push(...parts);
    else if (twin && isPlainBlock(twin) && !part.optional && !part.multiple && part.type !== 'oneof')
      runs.push({ block: twin, parts: partsOf(part) });
    else runs.push({ parts: twin?.type === 'block' ? [part] : parts });
  }
  return runs.flatMap(({ block, parts }) => (block ? [sequenceOf(parts)] : parts));
}

/** A repeated choice of the line, as the separate options that the arguments make of it. */
function optionsIn(part: Argument, known: Argument[]): Argument[] {
  const leads = new Set(known.map(leadOf));
  const isKnown = (option: Argument): boolean => leadOf(option) !== undefined && leads.has(leadOf(option));
  const isChoice = part.type === 'oneof' && part.token === undefined && part.multiple;
  if (!isChoice || part.arguments.filter(isKnown).length < 2) return [part];
  return part.arguments.map((option) => ({ ...option, optional: true }));
}

function isPlainBlock({ type, optional, multiple }: Argument): boolean {
  return type === 'block' && !optional && !multiple;
}

/** An argument as a row of parts, its token first. */
export function partsOf(argument: Argument): Argument[] {
  const { token, type, multiple, multipleToken } = argument;
  const head = token === undefined ? [] : [keyword(token.toUpperCase())];
  if (type === 'pure-token') return head;
  if (type === 'block') return [...head, ...argument.arguments];
  const marks = { optional: false, multiple: multiple && !multipleToken, multipleToken: false };
  return [...head, { ...argument, ...marks, token: undefined }];
}

export function leadOf({ token, type, arguments: [first] }: Argument): string | undefined {
  return token?.toUpperCase().split(' ')[0] ?? (type === 'block' && first ? leadOf(first) : undefined);
}

function headOf(argument: Argument): Argument {
  return { ...argument, arguments: [] };
}

function namesOf(list: Argument[]): string[] {
  return everyNode(list)
    .filter(isValue)
    .map(({ display }) => display.toUpperCase());
}

export function keywordsOf(list: Argument[]): string[] {
  return tokensOf(list).flatMap((token) => token.toUpperCase().split(' '));
}
