import ENGLISH from './english.json' with { type: 'json' };

const ABBREVIATIONS = new Map(Object.entries(ENGLISH.abbreviations));
const SHORTEST_WORD = 3;

/** Gives a function that adds the words in a name to it: DELHOOK has "delete" and "hook". The words are those of the summaries. */
export function nameReader(summaries: string[]): (name: string) => string {
  const words =
    summaries
      .join(' ')
      .toLowerCase()
      .match(/[a-z]+/g) ?? [];
  const known = new Set([...ABBREVIATIONS.keys(), ...words, ...words.map((word) => word.replace(/s$/, ''))]);
  const wordsIn = (part: string): string[] => {
    if (part.length < SHORTEST_WORD) return [];
    let length = part.length;
    while (length >= SHORTEST_WORD && !known.has(part.slice(0, length))) length--;
    // A letter that starts no word is a mark, as the Z of ZADD is.
    if (length < SHORTEST_WORD) return wordsIn(part.slice(1));
    const word = part.slice(0, length);
    return [ABBREVIATIONS.get(word) ?? word, ...wordsIn(part.slice(length))];
  };
  return (name) => {
    const parts = name.toLowerCase().split(/[^\p{L}\p{N}]+/u);
    return [...new Set([...parts, ...parts.flatMap(wordsIn)])].join(' ');
  };
}
