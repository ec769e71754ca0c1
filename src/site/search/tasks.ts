// Ranks commands by the words of a task.
import { once, unique } from '../../text/data.ts';
import { nearMatches } from '../../text/near-match.ts';
import { DEPRECATED, type NameEntry } from './names.ts';
import { type Hit, postingsOf, termScorer } from './postings.ts';
import { FIELD_WEIGHTS, ORIGIN, type TaskIndex } from './task-index.ts';
import { type Analyzer, splitCase } from './terms.ts';

/** How much a word counts when it stands in for the one typed. */
const STAND_IN = { synonym: 0.8, relative: 0.7, completion: 0.6, correction: 0.7 };
/** How much a command's score counts, by what kind of command it is. */
const STANDING = { common: 1.2, administrative: 0.9, deprecated: 0.7, hidden: 0.35 };
/** The weight of a command's closest phrase beside that of its own text. */
const PHRASE_WEIGHT = 6;
/** A command's own words outrank what cmdref associates with its name. */
const TRUST = { [ORIGIN.own]: 1.2, [ORIGIN.vocabulary]: 1, [ORIGIN.borrowed]: 0.9 };
/** A phrase that has much else in it is about something else. */
const PHRASE_BM25 = { k: 1.2, b: 0.9, d: 0.1 };
const TEXT_BM25 = { k: 1.2, b: 0.6, d: 0.1 };
const MOST_TERMS = 24;
const MOST_COMPLETIONS = 8;
const RELATIVES = { shortest: 5, longestEnding: 3 };
const SHORTEST_CORRECTED = 4;
/** A result must have this share of the best one's score. */
const LEAST_SHARE = 0.15;

/** One word of the query: the terms that may stand for it, each with its weight. */
type Reading = [term: string, weight: number][];

export interface TaskRanker {
  /** Numbers of commands, best first. */
  rank: (query: string) => number[];
  /** Whether the summaries use it as a plain word, as they do "get" and not "hget". */
  isPlainWord: (word: string) => boolean;
  knows: (word: string) => boolean;
}

export function createTaskRanker(
  index: TaskIndex,
  names: NameEntry[],
  { termsOf, synonymsOf }: Analyzer,
): TaskRanker {
  const known = Object.keys(index.commands.terms);
  const has = (term: string): boolean => postingsOf(index.commands.terms, term) !== undefined;
  const scoreText = termScorer(index.commands.lengths, FIELD_WEIGHTS, TEXT_BM25);
  const scorePhrase = termScorer(index.phrases.lengths, { phrase: PHRASE_WEIGHT }, PHRASE_BM25);
  const inText = once((term: string) => scoreText(postingsOf(index.commands.terms, term) ?? ''));
  const inPhrases = once((term: string) => scorePhrase(postingsOf(index.phrases.terms, term) ?? ''));
  const [common, administrative] = [new Set(index.common), new Set(index.administrative)];

  /** Forms of one word that the stemmer leaves apart, as `evict` and `evictable` or `expir` and `expiri`. */
  function relativesOf(term: string): string[] {
    const isFormOf = (long: string, short: string): boolean =>
      short.length >= RELATIVES.shortest &&
      long.startsWith(short) &&
      long.length - short.length <= RELATIVES.longestEnding;
    return known.filter((other) => other !== term && (isFormOf(other, term) || isFormOf(term, other)));
  }

  function readingOf(term: string, isLast: boolean): Reading {
    const weighed = (terms: string[], weight: number): Reading => terms.map((one) => [one, weight]);
    if (has(term) || synonymsOf(term).length > 0)
      return [
        [term, 1],
        ...weighed(synonymsOf(term), STAND_IN.synonym),
        ...weighed(relativesOf(term), STAND_IN.relative),
      ];
    // One Chinese character is half of a term.
    const isHalf = /^[^ -~]$/u.test(term);
    const completions = known.filter((one) => (isHalf ? one.includes(term) : isLast && one.startsWith(term)));
    if (completions.length > 0) return weighed(completions.slice(0, MOST_COMPLETIONS), STAND_IN.completion);
    return term.length < SHORTEST_CORRECTED
      ? []
      : weighed(nearMatches(term, known).slice(0, 2), STAND_IN.correction);
  }

  function standingOf(command: number): number {
    const standing = names[command]?.[2];
    if (standing) return standing === DEPRECATED ? STANDING.deprecated : STANDING.hidden;
    return common.has(command) ? STANDING.common : administrative.has(command) ? STANDING.administrative : 1;
  }

  return {
    rank(query) {
      const terms = unique(termsOf(splitCase(query))).slice(0, MOST_TERMS);
      const readings = terms.map((term, at) => readingOf(term, at === terms.length - 1));
      const scores = scoresFor(readings, inText);
      const closest = new Map<number, number>();
      for (const [phrase, score] of scoresFor(readings, inPhrases)) {
        const owner = index.phraseOwners[phrase] ?? 0;
        const trust = TRUST[index.phraseOrigins[phrase] ?? ORIGIN.own];
        closest.set(owner, Math.max(score * trust, closest.get(owner) ?? 0));
      }
      const ranked = [...scores]
        .map(([command, score]) => ({
          command,
          score: (score + (closest.get(command) ?? 0)) * standingOf(command),
        }))
        .sort((a, b) => b.score - a.score || a.command - b.command);
      const least = (ranked[0]?.score ?? 0) * LEAST_SHARE;
      return ranked.filter(({ score }) => score >= least).map(({ command }) => command);
    },
    isPlainWord: (word) =>
      termsOf(word).every(
        (term) =>
          synonymsOf(term).length > 0 ||
          inText(term).some(({ fields }) => fields.includes('summary') || fields.includes('phrases')),
      ),
    knows: (word) => termsOf(word).every(has),
  };
}

/** Each word counts by its best reading. A document need not have them all, but gains by each that it has. */
function scoresFor(readings: Reading[], hitsOf: (term: string) => Hit[]): Map<number, number> {
  const perWord = new Map<number, number[]>();
  for (const [word, reading] of readings.entries()) {
    for (const [term, weight] of reading) {
      for (const { document, score } of hitsOf(term)) {
        const scores = perWord.get(document) ?? readings.map(() => 0);
        scores[word] = Math.max(scores[word] ?? 0, score * weight);
        perWord.set(document, scores);
      }
    }
  }
  return new Map(
    [...perWord].map(([document, scores]) => {
      const share = scores.filter(Boolean).length / scores.length;
      return [document, scores.reduce((sum, score) => sum + score) * share];
    }),
  );
}
