// The part of the index of tasks that no page's text has a say in.
import { argumentNodes } from '../../../grammar/argument-nodes.ts';
import { isAdministrative } from '../../../model/command.ts';
import type { FinishedCommand, FinishedReference } from '../../../model/finished.ts';
import { listOf, once, textOf, unique } from '../../../text/data.ts';
import { byFame, isCommon } from '../../search/fame.ts';
import { nameReader } from '../../search/name-words.ts';
import { countTerms, packPostings } from '../../search/postings.ts';
import { ORIGIN, type TaskIndex } from '../../search/task-index.ts';
import { type Analyzer, splitCase } from '../../search/terms.ts';
import VOCABULARY from '../../search/vocabulary.json' with { type: 'json' };
import { isWellKnown, type Phrase, vocabularyReader } from './vocabulary.ts';

export interface IndexedFacts extends Pick<
  TaskIndex,
  'phrases' | 'phraseOwners' | 'phraseOrigins' | 'fame' | 'common' | 'administrative' | 'options' | 'errors'
> {
  /** For each command, the `countTerms` of these fields. */
  terms: Record<'name' | 'summary' | 'group' | 'phrases', string>[];
}

export function indexFacts(
  { commands, groups }: FinishedReference,
  analyzer: Analyzer,
  vocabulary: boolean,
): IndexedFacts {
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
  // A name and a summary are phrases too: the maintainer's own words for the task.
  const said = commands.flatMap((command, owner) => {
    const summary = {
      text: `${nameOf(command)} ${withWordParts(command.summary.split('. ')[0] ?? '')}`,
      origin: ORIGIN.own,
    };
    const name = { text: nameOf(command), origin: ORIGIN.own };
    return [summary, name, ...(phrases[owner] ?? [])].map((phrase) => ({ owner, ...phrase }));
  });
  const errors = Object.entries(vocabulary ? VOCABULARY.errors : {}).map(
    ([prefix, names]) => [prefix, numbersOf(names.split(', '))] as const,
  );
  const counted = (text: string): string => countTerms(analyzer.termsOf(text));
  return {
    terms: commands.map((command, number) => ({
      name: counted(nameOf(command)),
      summary: counted(withWordParts(command.summary)),
      group: counted(`${titles.get(command.group)} ${command.module ?? ''}`),
      phrases: counted(phrases[number]?.map(({ text }) => text).join(' ') ?? ''),
    })),
    phrases: packPostings(said.map(({ text }) => [countTerms(unique(analyzer.termsOf(text)))])),
    phraseOwners: said.map(({ owner }) => owner),
    phraseOrigins: said.map(({ origin }) => origin),
    fame: numbersOf(byFame(commands).map(({ name }) => name)),
    common: where(
      (command) =>
        vocabulary && (isCommon(command.name) || (!isWellKnown(command.name) && !isAdministrative(command))),
    ),
    administrative: where(isAdministrative),
    options: commands.map(optionsOf),
    errors: Object.fromEntries(errors.filter(([, found]) => found.length > 0)),
  };
}

/** "Creates a RangeIndex" is found by `rangeindex`, and by `range index`. */
function withWordParts(text: string): string {
  return text.replace(/\w+/g, (word) => (splitCase(word) === word ? word : `${word} ${splitCase(word)}`));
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
