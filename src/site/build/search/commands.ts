// The two indexes of commands: names, and tasks.
import type { Memory } from '../../../cache/unchanged-pages.ts';
import { argumentNodes, placeholderOf } from '../../../grammar/argument-nodes.ts';
import { tokensOf } from '../../../model/argument.ts';
import { isAdministrative } from '../../../model/command.ts';
import type { FinishedCommand, FinishedReference } from '../../../model/finished.ts';
import { routes } from '../../../model/urls.ts';
import { byFame, isCommon } from '../../search/fame.ts';
import { nameReader } from '../../search/name-words.ts';
import { CURRENT, DEPRECATED, HIDDEN, type NameEntry } from '../../search/names.ts';
import { squeezed } from '../../search/pasted.ts';
import { countTerms, packPostings } from '../../search/postings.ts';
import { packFields } from '../../search/fields.ts';
import {
  type Field,
  type FieldList,
  FIELD_WEIGHTS,
  ORIGIN,
  type Place,
  type TaskIndex,
} from '../../search/task-index.ts';
import { createAnalyzer, splitCase } from '../../search/terms.ts';
import VOCABULARY from '../../search/vocabulary.json' with { type: 'json' };
import type { Page } from '../../page-data.ts';
import { listOf, once, textOf, unique } from '../../../text/data.ts';
import type { Digest, Digests } from '../digests.ts';
import { searchedRoutes } from './notes.ts';
import { isWellKnown, type Phrase, vocabularyReader } from './vocabulary.ts';

const FIELDS = Object.keys(FIELD_WEIGHTS) as Field[];

export interface IndexSettings {
  lang: string;
  memory: Memory;
  /** Off, every command is ranked as a vendor's own would be. The benchmark measures both. */
  vocabulary?: boolean;
}

export function nameIndex({ commands }: FinishedReference): NameEntry[] {
  return commands.map(({ name, summary, deprecated, hidden, arguments: list }) => [
    name,
    summary.replaceAll('`', ''),
    deprecated ? DEPRECATED : hidden ? HIDDEN : CURRENT,
    unique(tokensOf(list)).join(' ').toLowerCase(),
  ]);
}

export async function taskIndex(
  reference: FinishedReference,
  pages: Page[],
  digests: Digests,
  { lang, memory, vocabulary = true }: IndexSettings,
): Promise<TaskIndex> {
  const { commands, groups } = reference;
  const { digestOf, keyOf } = digests;
  const analyzer = await createAnalyzer(lang);
  const { termsOf } = analyzer;
  const readName = nameReader(commands.map(({ summary }) => summary));
  const nameOf = once(({ name }: FinishedCommand) => readName(name));
  const titles = new Map(groups.map(({ id, title }) => [id, title]));
  const numbers = new Map(commands.map(({ name }, number) => [name, number]));
  const numbersOf = (names: string[]): number[] => names.flatMap((name) => numbers.get(name) ?? []);
  const where = (test: (command: FinishedCommand) => boolean): number[] =>
    numbersOf(commands.filter(test).map(({ name }) => name));
  const vocabularyOf = vocabularyReader(commands, nameOf, analyzer);
  const phrases = commands.map((command): Phrase[] =>
    [
      ...ownKeywords(command).map((text) => ({ text, origin: ORIGIN.own })),
      ...(vocabulary ? vocabularyOf(command) : []),
    ].map(({ text, origin }) => ({ text: splitCase(text), origin })),
  );

  const documents = commands.map((command, number) => {
    const route = routes.command(command.slug);
    const short = {
      name: nameOf(command),
      summary: withWordParts(command.summary),
      group: `${titles.get(command.group)} ${command.module ?? ''}`,
      phrases: phrases[number]?.map(({ text }) => text).join(' ') ?? '',
    };
    return memory.recall(memory.hash('terms', lang, keyOf(route), short), () => {
      const all = { ...short, ...longFieldsOf(command, digestOf(route)) };
      return FIELDS.map((field) => countTerms(termsOf(all[field])));
    });
  });
  // A name and a summary are phrases too: the maintainer's own words for the task.
  const said = commands.flatMap((command, owner) => {
    const summary = {
      text: `${nameOf(command)} ${withWordParts(command.summary.split('. ')[0] ?? '')}`,
      origin: ORIGIN.own,
    };
    const name = { text: nameOf(command), origin: ORIGIN.own };
    return [summary, name, ...(phrases[owner] ?? [])].map((phrase) => ({ owner, ...phrase }));
  });
  const fame = numbersOf(byFame(commands).map(({ name }) => name));
  const errors = Object.entries(vocabulary ? VOCABULARY.errors : {}).map(
    ([prefix, names]) => [prefix, numbersOf(names.split(', '))] as const,
  );
  return {
    lang,
    commands: packPostings(documents),
    phrases: memory.recall(memory.hash('phrases', lang, said), () =>
      packPostings(said.map(({ text }) => [countTerms(unique(termsOf(text)))])),
    ),
    phraseOwners: said.map(({ owner }) => owner),
    phraseOrigins: said.map(({ origin }) => origin),
    fame,
    common: where(
      (command) =>
        vocabulary && (isCommon(command.name) || (!isWellKnown(command.name) && !isAdministrative(command))),
    ),
    administrative: where(isAdministrative),
    options: commands.map(optionsOf),
    methods: methodsOf(commands),
    errors: Object.fromEntries(errors.filter(([, found]) => found.length > 0)),
    places: pages.filter(({ kind }) => kind === 'listing').map(placeOf),
    ...fieldsOf(reference, digests, fame),
  };
}

/** "Creates a RangeIndex" is found by `rangeindex`, and by `range index`. */
function withWordParts(text: string): string {
  return text.replace(/\w+/g, (word) => (splitCase(word) === word ? word : `${word} ${splitCase(word)}`));
}

function fieldsOf(
  reference: FinishedReference,
  digests: Digests,
  fame: number[],
): Pick<TaskIndex, 'fields' | 'guides'> {
  const searched = searchedRoutes(reference, digests);
  const titles = new Map(reference.guides.map(({ route, title }) => [route, title]));
  const guidePages = [...searched.keys()].slice(fame.length);
  const lists = [...fame, ...guidePages].map((page): FieldList => [
    page,
    packFields(digests.digestOf(searched[page] ?? '').fields),
  ]);
  return {
    fields: lists.filter(([, packed]) => packed !== ''),
    guides: searched.slice(fame.length).map((route) => [route, titles.get(route) ?? '']),
  };
}

function longFieldsOf(
  command: FinishedCommand,
  { explanations, passages }: Digest,
): Record<Exclude<Field, 'name' | 'summary' | 'group' | 'phrases'>, string> {
  const words = argumentNodes(command.arguments).flatMap((node) => [
    node.argument.token,
    placeholderOf(node),
  ]);
  const textIn = (kinds: string[]): string =>
    passages
      .filter(({ kind }) => kinds.includes(kind))
      .map(({ kind, heading, text }) => (kind === 'other' || kind === 'aside' ? `${heading} ${text}` : text))
      .join(' ');
  return {
    arguments: unique([...words, ...explanations.map(({ text }) => text)]).join(' '),
    reply: textIn(['reply']),
    body: textIn(['other', 'aside', 'arguments', 'examples']),
  };
}

/** A list, or one text with commas. */
function ownKeywords({ page, metadata }: FinishedCommand): string[] {
  const written = [metadata.keywords, page?.frontMatter.keywords].flatMap((value) =>
    typeof value === 'string' ? value.split(/[,，、]/) : listOf(value),
  );
  return unique(written.flatMap((keyword) => textOf(keyword)?.trim() || []));
}

function optionsOf({ arguments: list }: FinishedCommand): string {
  const keywords = argumentNodes(list).filter(({ argument }) => argument.token);
  // The outermost of a keyword's places is the one that people mean.
  const byKeyword = Map.groupBy(
    keywords.toSorted((a, b) => a.id.length - b.id.length),
    ({ argument }) => argument.token?.toUpperCase(),
  );
  return [...byKeyword].map(([keyword, [first]]) => `${keyword}=${first?.id}`).join(' ');
}

function methodsOf(commands: FinishedCommand[]): TaskIndex['methods'] {
  const pairs = commands.flatMap(({ name, methods = [] }, number) => {
    const signatures = methods.flatMap((client) => client.methods.map(({ signature }) => signature));
    const names = signatures.map((signature) =>
      squeezed(/(\w+?)(?:Async)?(?:<[^(]*>)?\s*\(/.exec(signature)?.[1] ?? name),
    );
    return unique(names)
      .filter((method) => method !== squeezed(name))
      .map((method) => ({ method, number }));
  });
  return Object.fromEntries(
    [...Map.groupBy(pairs, ({ method }) => method)].map(([method, found]) => [
      method,
      found.map(({ number }) => number),
    ]),
  );
}

function placeOf({ route, title, description, breadcrumbs }: Page): Place {
  return [route, title, description ?? breadcrumbs?.[0]?.label ?? ''];
}
