// Works out which version brought each thing that a call uses, from `since` and from the history's words.
import { type Argument, isGroup, tokensOf } from '../../model/argument.ts';
import type { Grammar } from '../../model/command.ts';
import { laterVersion } from '../../model/version.ts';
import { type ArgumentNode, argumentNodes, clauseOf, isInside, lineageOf } from '../argument-nodes.ts';
import { VALUE_FORMS, type ValueForm } from '../notations.ts';

/** Something that a call uses, and the version that brought it. */
export interface Need {
  /** In the reference's words, never the call's: `GET`, `NX and GET` or `more than one member`. */
  what: string;
  since: string;
}

export interface DatedArgument {
  node: ArgumentNode;
  /** Absent if it is as old as the command. */
  need?: Need;
}

/** A word of a call, as the matcher labels it. */
interface Used {
  text: string;
  role?: string;
  id?: string;
}

interface Note {
  version: string;
  note: string;
  /** The command's keywords that it has in backticks. */
  keywords: string[];
  words: string[];
}

interface Dates {
  byId: Map<string, DatedArgument>;
  /** Notes such as "Allowed `NX` and `GET` to be used together". */
  combinations: Note[];
  /** Notes such as "Accepts multiple members". */
  repetitions: Note[];
  forms: DatedForm[];
}

/** A form of value that a note such as "Added exclusive ranges" brought. */
interface DatedForm {
  form: ValueForm;
  need: Need;
  /** Of the arguments that may take it. */
  ids: Set<string>;
}

const known = new WeakMap<Grammar, Dates>();

/** The latest `since` of what a call uses. */
export function lowestVersion(grammar: Grammar, words: Used[]): string | undefined {
  return needsOf(grammar, words).reduce(
    (latest: string | undefined, { since }) => laterVersion(latest, since),
    grammar.since,
  );
}

/** Every argument by its id, parents first. */
export function datedArguments(grammar: Grammar): Map<string, DatedArgument> {
  return datesOf(grammar).byId;
}

/** What a call uses that the command did not have from the start. */
export function needsOf(grammar: Grammar, words: Used[]): Need[] {
  const { byId, combinations, repetitions, forms } = datesOf(grammar);
  const needs = new Set<Need>();
  const keywords = new Set<string>();
  const seen = new Set<string>();
  const repeated = new Set<string>();
  for (const { text, role, id = '' } of words) {
    const dated = byId.get(id);
    if (!dated) continue;
    if (dated.need) needs.add(dated.need);
    for (const { form, need, ids } of forms)
      if (role === 'value' && ids.has(id) && form.isUsedBy(text)) needs.add(need);
    const keyword = role === 'token' ? text.toUpperCase() : '';
    keywords.add(keyword);
    if (repetitions.length === 0) continue;
    const place = `${id} ${keyword}`;
    if (seen.has(place)) repeated.add(dated.node.argument.display.toLowerCase());
    seen.add(place);
  }
  for (const note of combinations)
    if (note.keywords.every((keyword) => keywords.has(keyword)))
      needs.add({ what: note.keywords.join(' and '), since: note.version });
  const repetition = repetitionOf(grammar, repetitions, [...repeated]);
  return repetition ? [...needs, repetition] : [...needs];
}

/** The first note that tells of one of the repeated arguments. With only one list, any such note does. */
function repetitionOf(grammar: Grammar, notes: Note[], repeated: string[]): Need | undefined {
  for (const { version, words } of notes) {
    const named = repeated.find((name) => words.includes(name) || words.includes(`${name}s`));
    const name = named ?? (listsIn(grammar.arguments) === 1 ? repeated[0] : undefined);
    if (name !== undefined) return { what: `more than one ${name}`, since: version };
  }
  return undefined;
}

function datesOf(grammar: Grammar): Dates {
  let dates = known.get(grammar);
  if (dates) return dates;
  const notes = notesOf(grammar);
  dates = {
    byId: dateArguments(grammar, notes),
    combinations: notes.filter(({ note, keywords }) => /\btogether\b/.test(note) && keywords.length > 1),
    repetitions: notes.filter(({ note }) => /\b(multiple|variadic)\b/i.test(note)),
    forms: dateForms(grammar, notes),
  };
  known.set(grammar, dates);
  return dates;
}

function notesOf({ history = [], arguments: list }: Grammar): Note[] {
  const tokens = tokensOf(list).map((token) => token.toUpperCase());
  return history.map(({ version, note }) => {
    const quoted = (note.match(/`[^`]+`/g) ?? []).flatMap((span) => span.match(/[\w-]+/g) ?? []);
    const keywords = quoted.filter((word) => tokens.includes(word));
    return { version, note, keywords, words: note.toLowerCase().split(/[^\w-]+/) };
  });
}

function dateArguments(grammar: Grammar, notes: Note[]): Map<string, DatedArgument> {
  const isNewer = (version: string | undefined, than: string | undefined): boolean =>
    laterVersion(than, version) !== than;
  const nodes = argumentNodes(grammar.arguments);
  const dated = nodes.map((node): DatedArgument => {
    let since = grammar.since;
    for (const { argument } of lineageOf(node).reverse()) since = laterVersion(since, argument.since);
    if (!isNewer(since, grammar.since)) since = addedIn(notes, node.argument.token);
    if (since === undefined || !isNewer(since, grammar.since)) return { node };
    return { node, need: { what: node.argument.token?.toUpperCase() ?? node.argument.display, since } };
  });
  // What a keyword brings with it goes by the keyword's name, unless it is newer still.
  for (const { node, need } of dated) {
    if (!need || node.argument.token === undefined) continue;
    for (const inner of dated.filter((one) => isInside(one.node, clauseOf(node))))
      if (!isNewer(inner.need?.since, need.since)) inner.need = need;
  }
  return new Map(dated.map((one) => [one.node.id, one]));
}

/** A form is of the arguments that its note names. If it names none, it is of any but a key. */
function dateForms(grammar: Grammar, notes: Note[]): DatedForm[] {
  const values = argumentNodes(grammar.arguments).filter(
    ({ argument }) => !isGroup(argument) && !['key', 'pure-token'].includes(argument.type),
  );
  return VALUE_FORMS.flatMap((form) => {
    const told = notes.find(({ note }) => form.note.test(note));
    if (!told) return [];
    const named = values.filter(({ argument }) => told.words.includes(argument.display.toLowerCase()));
    const takers = named.length > 0 ? named : values;
    return { form, need: { what: form.name, since: told.version }, ids: new Set(takers.map(({ id }) => id)) };
  });
}

/** The version of a note such as "Added the `GET` option." */
function addedIn(notes: Note[], token: string | undefined): string | undefined {
  const keyword = token?.toUpperCase() ?? '';
  return notes.find(
    ({ note, keywords }) =>
      /^(Added|`)/.test(note) &&
      /option|argument/.test(note) &&
      keywords.includes(keyword) &&
      !note.includes(`for \`${keyword}\``),
  )?.version;
}

function listsIn(list: Argument[]): number {
  return list.reduce((count, argument) => count + Number(argument.multiple) + listsIn(argument.arguments), 0);
}
