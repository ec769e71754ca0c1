import ENGLISH from './english.json' with { type: 'json' };

const ABBREVIATIONS = new Map(Object.entries(ENGLISH.abbreviations));
const MARKS = new Map(Object.entries(ENGLISH.marks));
const GENERAL_WORDS = ENGLISH.synonyms.flatMap((family) => family.split(' '));
const SHORTEST_WORD = 3;

/** Gives a function that adds the words in a name to it: DELHOOK has "delete" and "hook", and LTTL has "list" and "ttl". */
export function nameReader(summaries: string[]): (name: string) => string {
  const words =
    summaries
      .join(' ')
      .toLowerCase()
      .match(/[a-z]+/g) ?? [];
  const known = new Set([
    ...ABBREVIATIONS.keys(),
    ...GENERAL_WORDS,
    ...words,
    ...words.map((word) => word.replace(/s$/, '')),
  ]);
  const longestWordAt = (part: string): number => {
    let length = part.length;
    while (length >= SHORTEST_WORD && !known.has(part.slice(0, length))) length--;
    return length;
  };
  const wordsIn = (part: string): string[] => {
    if (part.length < SHORTEST_WORD) return [];
    const length = longestWordAt(part);
    // A letter that starts no word is a mark, as the Z of ZADD is.
    if (length < SHORTEST_WORD) return wordsIn(part.slice(1));
    const word = part.slice(0, length);
    return [ABBREVIATIONS.get(word) ?? word, ...wordsIn(part.slice(length))];
  };
  const markOf = (part: string): string[] => {
    const [first = ''] = part;
    const startsWithAWord = (text: string): boolean => longestWordAt(text) >= SHORTEST_WORD;
    return !startsWithAWord(part) && startsWithAWord(part.slice(1)) ? [MARKS.get(first) ?? ''] : [];
  };
  return (name) => {
    const parts = name.toLowerCase().split(/[^\p{L}\p{N}]+/u);
    return [...new Set([...parts, ...markOf(parts[0] ?? ''), ...parts.flatMap(wordsIn)])].join(' ');
  };
}
