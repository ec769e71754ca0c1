// The two indexes of commands: names, and tasks.
import type { Memory } from '../../../cache/unchanged-pages.ts';
import { tokensOf } from '../../../model/argument.ts';
import type { FinishedCommand, FinishedReference } from '../../../model/finished.ts';
import { routes } from '../../../model/urls.ts';
import { CURRENT, DEPRECATED, HIDDEN, type NameEntry } from '../../search/names.ts';
import { squeezed } from '../../search/pasted.ts';
import { packPostings } from '../../search/postings.ts';
import {
  type Field,
  type FieldList,
  FIELD_WEIGHTS,
  type Place,
  type TaskIndex,
} from '../../search/task-index.ts';
import type { Analyzer } from '../../search/terms.ts';
import type { Page } from '../../page-data.ts';
import { unique } from '../../../text/data.ts';
import type { Digests } from '../digests.ts';
import { createFingerprints, type Fingerprints } from '../fingerprints.ts';
import { type IndexedFacts, indexFacts } from './facts.ts';

const FIELDS = Object.keys(FIELD_WEIGHTS) as Field[];

export interface IndexSettings {
  lang: string;
  analyzer: Analyzer;
  memory: Memory;
  fingerprints?: Fingerprints;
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

/** The pages that search may give, in the order that numbers them: commands, then guides that define a field. */
export function searchedRoutes({ commands, guides }: FinishedReference, { indexedOf }: Digests): string[] {
  return [
    ...commands.map(({ slug }) => routes.command(slug)),
    ...guides.map(({ route }) => route).filter((route) => indexedOf(route).fields !== ''),
  ];
}

/** The part of the index of tasks that needs no rendered page. */
export function recallFacts(
  reference: FinishedReference,
  { lang, analyzer, memory, fingerprints = createFingerprints(memory), vocabulary = true }: IndexSettings,
): IndexedFacts & Pick<TaskIndex, 'methods'> {
  const { commands, groups } = reference;
  const factsKey = memory.hash('indexed facts', lang, vocabulary, groups, fingerprints.ofFacts(commands));
  const methodsKey = memory.hash(
    'indexed methods',
    commands.map(({ name, methods }) => methods && memory.hash(name, methods)),
  );
  return {
    ...memory.recall(factsKey, () => indexFacts(reference, analyzer, vocabulary)),
    methods: memory.recall(methodsKey, () => methodsOf(commands)),
  };
}

export function taskIndex(
  reference: FinishedReference,
  pages: Page[],
  digests: Digests,
  settings: IndexSettings,
): TaskIndex {
  const { terms, errors, methods, ...facts } = recallFacts(reference, settings);
  const documents = reference.commands.map(({ slug }, number) => {
    const all = { ...terms[number], ...digests.indexedOf(routes.command(slug)).terms };
    return FIELDS.map((field) => all[field] ?? '');
  });
  return {
    lang: settings.lang,
    commands: packPostings(documents),
    ...facts,
    methods,
    errors,
    places: pages.filter(({ kind }) => kind === 'listing').map(placeOf),
    ...fieldsOf(reference, digests, facts.fame),
  };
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
    digests.indexedOf(searched[page] ?? '').fields,
  ]);
  return {
    fields: lists.filter(([, packed]) => packed !== ''),
    guides: searched.slice(fame.length).map((route) => [route, titles.get(route) ?? '']),
  };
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
