import { isPlaceholderInCapitals } from '../../grammar/syntax/placeholders.ts';
import { commandName, parentName } from '../../model/command.ts';
import { slugOf } from '../../model/urls.ts';
import type { Data } from '../../text/data.ts';

/** The commands that metadata has already named. */
export interface KnownCommands {
  size: number;
  names: string[];
  /** The command that a file's name or a title means: `eval-ro` is EVAL_RO. */
  find: (written: string) => string | undefined;
  metadataOf: (name: string) => Data | undefined;
  hasSubcommands: (name: string) => boolean;
}

const MOST_WORDS_IN_NAME = 3;

const CAPITALS = /^[A-Z_][A-Z\d_.+-]*[A-Z\d]$/;
const WORD = /^[A-Za-z_][\w.+-]*$/;
const DOTTED = /^[a-z]\w*(\.\w+)+$/i;
const FILE_ENDING = /\.(md|mdx|json|ya?ml|toml|conf|txt|js|ts|py|go|rs|c|h|cc|cpp|so|sh|io|com|org|net)$/i;

export function knownCommands(metadata: Map<string, Data>): KnownCommands {
  const names = [...metadata.keys()];
  const bySlug = new Map(names.map((name) => [slugOf(name), name]));
  const byLoose = new Map(names.map((name) => [loose(name), name]));
  const parents = new Set(names.map((name) => parentName(name)));
  return {
    size: names.length,
    names,
    find: (written) => bySlug.get(slugOf(written.normalize())) ?? byLoose.get(loose(written)),
    metadataOf: (name) => metadata.get(name),
    hasSubcommands: (name) => parents.has(name),
  };
}

/** What two spellings of one name have in common. */
export function loose(name: string): string {
  return wordsIn(name).join('-');
}

/** What a title may have around its subject, in the order in which it is taken off. */
const TRIMMINGS = [
  { example: '2. SET', pattern: /^(\d+[.)]|[-*+•#]|[\p{Extended_Pictographic}\ufe0f]+) +/u },
  { example: 'The SET', pattern: /^(The|Redis|Valkey|Command:?) +(?=[A-Z_][A-Z._])/ },
  { example: 'SET: sets a key', pattern: /(?<=^\S+( [A-Z_-]+)?)(:| [-–—]) .*$/ },
  { example: 'SET 🆕', pattern: /(?<=[A-Z\d]) ?([\p{Extended_Pictographic}\ufe0f]+|（.*）)$/u },
  { example: 'SET [beta]', pattern: /(?<=[A-Z\d]) (\[(new|beta|experimental|deprecated)\]|since v?[\d.]+)$/ },
  { example: 'SET (deprecated)', pattern: /(?<=[A-Z\d]) \([A-Za-z][a-z ]{0,30}[\d.]*\)$/ },
  { example: 'SET command', pattern: /(?<=[A-Z\d]) [Cc]ommand$/ },
];
/** `Q.LEN(key, [n])`. */
const AS_FUNCTION = /^(?:\W+ )?([A-Z][A-Z._]+)\(([\w, [\].]*)\)$/;

/** `2. The SET command (deprecated)` is about `SET`, and `Q.LEN(key)` about `Q.LEN key`. */
export function subjectOf(title: string): string {
  const [, name, list = ''] = AS_FUNCTION.exec(title.trim()) ?? [];
  if (name !== undefined) return `${name} ${list.replaceAll(',', '')}`.trim();
  return TRIMMINGS.reduce((rest, { pattern }) => rest.replace(pattern, ''), title.trim());
}

export function isCapitals(word: string): boolean {
  return CAPITALS.test(word);
}

/** As modules name their commands, and prose hardly ever names anything but a file or a host. */
export function isDotted(word: string): boolean {
  return DOTTED.test(word) && !(FILE_ENDING.test(word) && !isCapitals(word));
}

export function isWrittenAsName(subject: string): boolean {
  return subject.split(' ').every(isCapitals) || isDotted(subject);
}

export function startsWithName(line: string, name: string): boolean {
  const start = line.trimStart().slice(0, 2 * name.length + 2);
  return `${start.replace(/[\s[<({]+/g, ' ')} `.toUpperCase().startsWith(`${name} `);
}

/** Whether a title has a name among its words, as "Adding items (`BF.ADD`)" has BF.ADD. */
export function hasName(title: string, name: string): boolean {
  return name !== '' && ` ${title.toUpperCase().replace(/[^\w.+-]+/g, ' ')} `.includes(` ${name} `);
}

/** The name that opens a heading with no syntax line to confirm it: its words in capitals. */
export function leadingName(subject: string): string | undefined {
  const [first = '', second = ''] = subject.split(/\s+/, 2);
  if (!isCapitals(first) && !isDotted(first)) return undefined;
  const isSubcommand = isCapitals(second) && !isPlaceholderInCapitals(second);
  return commandName(isSubcommand ? `${first} ${second}` : first);
}

/** `BITOP AND` is a form of BITOP, but `ACL NEW` is no form of the container ACL. */
export function knownPrefix(subject: string, known: KnownCommands): string | undefined {
  const words = subject.split(/[\s[<]+/, MOST_WORDS_IN_NAME + 1);
  for (let count = Math.min(words.length, MOST_WORDS_IN_NAME); count > 0; count--) {
    const name = known.find(words.slice(0, count).join(' '));
    if (name === undefined || name.split(' ').length !== count) continue;
    return known.hasSubcommands(name) && isCapitals(words[count] ?? '') ? undefined : name;
  }
  return undefined;
}

/** The most words of a syntax line that a title or a file's name also has. */
export function sharedName(syntax: string, title: string): string | undefined {
  const words = syntax.trim().split(/[\s[<({]+/, MOST_WORDS_IN_NAME);
  for (let count = words.length; count > 0; count--) {
    const name = words.slice(0, count);
    if (name.every((word) => WORD.test(word)) && loose(name.join(' ')) === loose(title)) {
      const isArgument = (word: string): boolean =>
        isPlaceholderInCapitals(word.toUpperCase()) && (count > 2 || /^key$/i.test(word));
      const sameCase = name.every((word) => isCapitals(word) === isCapitals(name[0] ?? ''));
      if (sameCase && !name.slice(1).some(isArgument)) return commandName(name.join(' '));
    }
  }
  const name = leadingName(title);
  return name !== undefined && startsWithName(syntax, name) ? name : undefined;
}

function wordsIn(name: string): string[] {
  return name
    .normalize()
    .toLowerCase()
    .split(/[\s._|/-]+/)
    .filter(Boolean);
}
