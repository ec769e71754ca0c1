// Finds the commands whose options a query names.
import type { NameEntry } from './names.ts';
import type { Found, Tasks } from './found.ts';

/** In a longer query, a word that is also some command's option is there by chance. */
const MOST_WORDS_FOR_AN_OPTION = 3;

export interface OptionFinder {
  optionOf: (command: number, word: string) => Found['option'];
  /** The commands with this option, the best known first. */
  withOption: (word: string) => Found[];
  /** For several words: "EX NX", "overflow sat" or "keepttl example". `byTask` gives the order. */
  withOptionsIn: (words: string[], byTask: Found[]) => Found[];
}

export function createOptionFinder(names: NameEntry[], tasks?: Tasks): OptionFinder {
  const fame = tasks?.index.fame ?? [...names.keys()];
  const keywords = names.map(([, , , written = '']) => new Set(written.split(' ')));
  const commandNames = new Set(names.map(([name]) => name));

  function optionOf(command: number, word: string): Found['option'] {
    if (!keywords[command]?.has(word.toLowerCase())) return undefined;
    const keyword = word.toUpperCase();
    const entry = tasks?.index.options[command]?.split(' ').find((one) => one.startsWith(`${keyword}=`));
    return { keyword, id: entry?.slice(keyword.length + 1) };
  }

  function withOption(word: string): Found[] {
    return fame
      .map((command) => ({ command, option: optionOf(command, word) }))
      .filter(({ option }) => option);
  }

  /** A word in capitals, or one that is no word of the language, can only be meant as an option. */
  function isMeantAsOption(word: string): boolean {
    if (commandNames.has(word.toUpperCase()) || !keywords.some((own) => own.has(word.toLowerCase())))
      return false;
    return /^[A-Z][A-Z_-]+$/.test(word) || tasks?.ranker.isPlainWord(word) === false;
  }

  function withOptionsIn(words: string[], byTask: Found[]): Found[] {
    const meant = words.filter(isMeantAsOption);
    if (meant.length * MOST_WORDS_FOR_AN_OPTION < words.length) return [];
    return [...new Set([...byTask.map(({ command }) => command), ...fame])]
      .filter((command) => meant.every((word) => optionOf(command, word)))
      .map((command) => ({ command, option: optionOf(command, meant[0] ?? '') }));
  }

  return { optionOf, withOption, withOptionsIn };
}
