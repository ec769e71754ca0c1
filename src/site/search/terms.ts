// Text to terms. The index and the query go through the same steps.
import { once, unique } from '../../text/data.ts';
import ENGLISH from './english.json' with { type: 'json' };
import { stemmerFor } from './stemmers.ts';

/** What lies between ASCII's spaces and marks: most often one word. */
const RUN = /[a-z\d\u0080-\uffff]+/g;
const UNSPACED = /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}\p{sc=Thai}ー]+/gu;
/** People type `resume` for `résumé`. In other scripts a mark makes another letter, and stays. */
const LATIN_ACCENTS = /(?<=[a-z])\p{M}+/gu;
const COMPOUNDS = new Map(Object.entries(ENGLISH.compounds));
const COMPOUND = new RegExp(`\\b(${[...COMPOUNDS.keys()].join('|')})\\b`, 'g');
const FILLER = new Set(ENGLISH.filler.split(' '));
/** Stemmers take quadratic time on a long run of letters, which is no word anyway. */
const LONGEST_WORD = 40;

export interface Analyzer {
  termsOf: (text: string) => string[];
  /** The terms that mean about the same as this one. */
  synonymsOf: (term: string) => string[];
}

export async function createAnalyzer(lang: string): Promise<Analyzer> {
  const stem = once(await stemmerFor(lang));
  // The same words come again and again, so each is worked on once.
  const termsOfRun = once((run: string) => wordsOf(run).map(stem));
  const families = ENGLISH.synonyms.map((family) => [...new Set(family.split(' ').map(stem))]);
  return {
    termsOf(text) {
      const terms: string[] = [];
      const add = (term: string): void => void terms.push(term);
      // Until Node optimises it, `for...of` makes an object at each step, and a reference has a million words.
      runsOf(text).forEach((run) => termsOfRun(run).forEach(add));
      return terms;
    },
    synonymsOf: once((term: string) =>
      unique(families.filter((family) => family.includes(term)).flat()).filter((other) => other !== term),
    ),
  };
}

function runsOf(text: string): string[] {
  const lower = text.toLowerCase().replace(COMPOUND, (found) => COMPOUNDS.get(found) ?? found);
  return lower.match(RUN) ?? [];
}

function wordsOf(run: string): string[] {
  const words = /^[a-z\d]+$/.test(run)
    ? [run]
    : run
        .normalize('NFKD')
        .replace(LATIN_ACCENTS, '')
        .normalize('NFC')
        .replace(UNSPACED, inPairs)
        .match(/[\p{L}\p{M}\p{N}]+/gu);
  return (words ?? []).filter((word) => word.length <= LONGEST_WORD && !FILLER.has(word));
}

/** Chinese and Japanese have no spaces, so every two neighbouring characters count as a word. */
function inPairs(run: string): string {
  const characters = [...run];
  const pairs = characters.slice(1).map((character, index) => `${characters[index]}${character}`);
  return ` ${pairs.join(' ') || run} `;
}

/** `hashGetAll` and `scan_iter` as words. */
export function splitCase(text: string): string {
  return text.replace(/(?<=[a-z]{2})(?=[A-Z])|(?<=[A-Z])(?=[A-Z][a-z]{2})|_/g, ' ');
}
