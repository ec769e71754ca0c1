import words from './words.json' with { type: 'json' };

/** What a heading, a column's title or a file's name announces. `other` is settings, options and the like. */
export type Topic = 'commands' | 'unsupported' | 'maybe-unsupported' | 'other';
export type Support = 'working' | 'unsupported' | 'maybe-unsupported';

const UNSUPPORTED = anyOf(words.unsupported);
/** Commands may be "disabled" or "not available" for good, or only in some mode. */
const MAYBE_UNSUPPORTED = anyOf(words.maybeUnsupported);
const SUPPORT_WORDS: [Support, RegExp][] = [
  ['unsupported', UNSUPPORTED],
  ['maybe-unsupported', MAYBE_UNSUPPORTED],
  ['working', anyOf(words.working)],
];
const NOT_COMMANDS = anyOf(words.notCommands);
const COMMANDS = anyOf(words.commands);
const OTHER = anyOf(words.otherTopics);
const ANNOUNCES_LIST = anyOf(words.announcing);
/** "Sorted set commands" is a title for a list. A longer one, such as "Running commands in a loop", is a subject. */
const MOST_WORDS_IN_TITLE = 4;
/** "Supported and unsupported commands" has some of each. */
const BOTH_KINDS = /\b(un)?supported (and|or|\/) (not |un)?supported\b|supported or not/;

/** "Command line options" is not about commands, and "Config commands" is. */
export function topicOf(text: string): Topic | undefined {
  const plain = text.toLowerCase().replaceAll('_', ' ').replace(BOTH_KINDS, '');
  if (UNSUPPORTED.test(plain)) return 'unsupported';
  if (NOT_COMMANDS.test(plain)) return 'other';
  if (COMMANDS.test(plain)) {
    const mayDeny = MAYBE_UNSUPPORTED.test(plain) && !plain.includes('by default');
    if (isTitleOfList(plain)) return mayDeny ? 'maybe-unsupported' : 'commands';
    if (ANNOUNCES_LIST.test(plain)) return 'commands';
  }
  return OTHER.test(plain) ? 'other' : undefined;
}

/** What a text in lower case says with its first words, as "not supported yet" does, and the rest of it. */
export function supportOpening(text: string): { support: Support; rest: string } | undefined {
  const bare = text.replace(/^["'“]?(half-|partly |partially )?/, '');
  for (const [support, pattern] of SUPPORT_WORDS) {
    const found = pattern.exec(bare);
    if (found?.index === 0) return { support, rest: bare.slice(found[0].length) };
  }
  return undefined;
}

/** Whether commands under it do not work, or may not. */
export function isDenying(topic: Topic | undefined): boolean {
  return topic === 'unsupported' || topic === 'maybe-unsupported';
}

function isTitleOfList(text: string): boolean {
  const all = text.trim().split(/\s+/);
  const isAboutDoing = /ing$/.test(all[0] ?? '');
  const isAboutOne = /\bcommand\W*$/.test(text);
  return all.length <= (isAboutDoing || isAboutOne ? 2 : MOST_WORDS_IN_TITLE);
}

/** The topic of a text under another. What is unsupported stays so in all its parts. */
export function topicWithin(outer: Topic | undefined, text: string): Topic | undefined {
  return isDenying(outer) ? outer : (topicOf(text) ?? outer);
}

/** Chinese and Japanese have no spaces, so a word ends at anything but a Latin letter. */
function anyOf(phrases: string[]): RegExp {
  const bounded = phrases.map((phrase) => (/^[a-z]/.test(phrase) ? `(?<![a-z])${phrase}(?![a-z])` : phrase));
  return new RegExp(bounded.join('|'));
}
