import words from './words.json' with { type: 'json' };

/** Words around a name that are no part of it: "The JarDB Official Website". */
const TRIMMINGS = new Set(words.trimmings);
/** Words of sections' headings and of generators' sample titles. They name nothing by themselves. */
const GENERIC = new Set([...words.trimmings, ...words.generic]);

const MOST_WORDS = 3;
const LONGEST_NAME = 40;
/** Emoji, also as GitHub's `:rocket:`, trade marks, and a badge whose address is defined further down. */
const ORNAMENT = /\p{Extended_Pictographic}|\uFE0F|\u200D|:[a-z_]+:|\[?!\[.*/gu;
/** What follows one of these is a tagline. */
const TAGLINE = /\s[-–|·(]|[:,]\s|[—：，（!]/;
const VERSION = /^v?\d+(\.\d+)+$/;
const NAME = /^[\p{L}\p{N}][\p{L}\p{N} ._+#-]*$/u;
/** A heading such as `JAR.PUT` starts a command's section. */
const COMMAND = /^[A-Z]+\.[A-Z]+\b/;

/** "Welcome to JarDB's documentation 🫙" and "JarDB: jars at scale" give "JarDB". "Getting started" gives nothing. */
export function nameInTitle(title: string): string | undefined {
  const [head = ''] = title.replace(ORNAMENT, ' ').trim().split(TAGLINE);
  const kept = withoutTrimmings(head.split(/\s+/).filter((word) => word && !VERSION.test(word)));
  const name = kept.join(' ').replace(/['’]s$/, '');
  const isShort = kept.length <= MOST_WORDS && name.length <= LONGEST_NAME;
  // "A tiny store" and "Store for jars" describe a project, and do not name it.
  const isPhrase = kept.length > 1 && kept.some((word) => words.joining.includes(word.toLowerCase()));
  return isShort && !isPhrase && isName(kept) && NAME.test(name) && !COMMAND.test(name) ? name : undefined;
}

/** `https://host/acme/jardb-docs`, `@jardb/website` and `https://host/jardb/docs` give "jardb". */
export function nameInSlug(address: string): string | undefined {
  const path = address.replace(/^\w+:\/\/[^/]*/, '').replace(/(\.github)?\.(io|com|org|dev)$/, '');
  const ownerAndName = path.split(/[/@]/).filter(Boolean).slice(-2);
  const parts = ownerAndName
    .map((part) => withoutTrimmings(part.split('-')))
    .findLast((kept) => kept.length > 0);
  return parts && isName(parts) && NAME.test(parts.join('-')) ? parts.join('-') : undefined;
}

/** How a text writes a slug: "Jar Search" or "JarSearch" for `jar-search`. */
export function spellingIn(text: string, slug: string): string | undefined {
  const letters = slug.match(/[\p{L}\p{N}]+/gu) ?? [];
  // An address or a path that holds the slug is no spelling of it.
  const spelling = new RegExp(`(?<![\\w./-])${letters.join('[-_. ]?')}(?![\\w/-]|\\.\\w)`, 'iu');
  return spelling.exec(text)?.[0];
}

function withoutTrimmings(all: string[]): string[] {
  const isKept = (word: string): boolean => !TRIMMINGS.has(word.toLowerCase());
  return all.slice(Math.max(0, all.findIndex(isKept)), all.findLastIndex(isKept) + 1);
}

function isName(all: string[]): boolean {
  return all.some((word) => !GENERIC.has(word.toLowerCase()));
}
