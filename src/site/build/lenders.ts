// Finds the pages that a page sends its reader to for its options, as in "see ZUNIONSTORE".
// It reads the Markdown as text, since a page's lenders must be known before any page is parsed.
import { createMemory, type Memory } from '../../cache/unchanged-pages.ts';
import { once } from '../../text/data.ts';
import { oneLine } from '../../text/escape.ts';
import { type Argument, tokensOf } from '../../model/argument.ts';
import type { Lender } from '../../model/explanation.ts';
import type { FinishedCommand } from '../../model/finished.ts';
import { isListed } from '../../model/listed.ts';
import { routes } from '../../model/urls.ts';

/** A points to B, and B to C. */
const LONGEST_CHAIN = 3;
const MOST_LENDERS = 6;
const CAPITAL_WORDS = /\b[A-Z][\w.-]*[A-Z\d](?: [A-Z][A-Z_-]+\b)?/g;

/** What stands just before the other command's name: "This command is like", "Read-only variant of the". */
const LIKENESS =
  /\b(like|same as|(similar|identical|equal|equivalent|analogous) to|(variant|version|alias) (of|for))$/i;
const SAME_SOMETHING = /\bsame (\w+ ){1,3}as$/i;
const POINTER = /\b(see|refer to|check|described in|documented in|documentation of)$/i;
const ARTICLES = /(\s+(the|original|command))*\s*$/i;
/** A pointer with no narrower subject: "See X for more details". */
const FOR_EVERYTHING = /\b(information|details|documentation|options|arguments|parameters)\b/i;
const DIFFERENCE = /\b(but|except|apart from|difference|instead)\b.*/i;
const DENIAL = /\b(not|unlike|opposite)\b|n't\b/i;

/** Gives each command's lenders, the nearest first. `find` gives a command of the site by its name. */
export function lenderFinder(
  find: (name: string) => FinishedCommand | undefined,
  memory: Memory = createMemory(),
): (command: FinishedCommand) => Lender[] {
  const referencesOf = once((command: FinishedCommand) => referencesIn(command, find, memory));
  return (command) => {
    const lenders: Lender[] = [];
    let reached = [{ other: command, keywords: tokensOf(command.arguments) }];
    for (let step = 0; step < LONGEST_CHAIN; step++) {
      reached = reached
        .flatMap(({ other: from, keywords: asked }) =>
          referencesOf(from).map(({ other, keywords }) => ({
            other,
            keywords: [...new Set(keywords).intersection(new Set(asked))],
          })),
        )
        .filter(({ other, keywords }) => keywords.length > 0 && other.name !== command.name)
        .filter(({ other }) => !lenders.some(({ name }) => name === other.name))
        .slice(0, MOST_LENDERS - lenders.length);
      for (const { other, keywords } of reached) {
        const { name, slug, arguments: list, body } = other;
        lenders.push({ name, route: routes.command(slug), arguments: list, markdown: body, keywords });
      }
    }
    return lenders;
  };
}

function referencesIn(
  command: FinishedCommand,
  find: (name: string) => FinishedCommand | undefined,
  memory: Memory,
): { other: FinishedCommand; keywords: string[] }[] {
  const { name, body, arguments: list } = command;
  if (tokensOf(list).length === 0) return [];
  const pointers = memory.recall(memory.hash('pointers', name, body, list), () => pointersIn(command));
  const lent = new Map<FinishedCommand, Set<string>>();
  for (const { words, keywords } of pointers) {
    const other = find(words) ?? find(words.split(' ')[0] ?? '');
    if (!other || !isListed(other)) continue;
    const shared = new Set(keywords).intersection(new Set(tokensOf(other.arguments)));
    lent.set(other, shared.union(lent.get(other) ?? new Set<string>()));
  }
  return [...lent].map(([other, keywords]) => ({ other, keywords: [...keywords] }));
}

/** The words in capitals that may name a lender, each with the keywords that its sentence leaves to it. */
function pointersIn(command: FinishedCommand): { words: string; keywords: string[] }[] {
  const own = new Set(tokensOf(command.arguments));
  return sentencesOf(command.body).flatMap((sentence) =>
    [...sentence.matchAll(CAPITAL_WORDS)].flatMap(({ 0: words, index }) => {
      if (own.has(words)) return [];
      const before = sentence.slice(Math.max(0, index - 200), index).replace(ARTICLES, '');
      const keywords = keywordsMeant(command, own, before, sentence);
      return keywords.length > 0 ? [{ words, keywords }] : [];
    }),
  );
}

/** The keywords that a sentence leaves to the command named after `before`. */
function keywordsMeant(
  command: FinishedCommand,
  own: Set<string>,
  before: string,
  sentence: string,
): string[] {
  const isPointer = POINTER.test(before);
  if (!(isPointer || LIKENESS.test(before) || SAME_SOMETHING.test(before)) || DENIAL.test(before)) return [];
  const namedIn = (text: string): Set<string> => new Set(text.match(/[\w-]+/g)).intersection(own);
  const differing = namedIn(DIFFERENCE.exec(sentence)?.[0] ?? '');
  const named = namedIn(sentence).difference(differing);
  if (named.size > 0) return keywordsUnder(command.arguments, named);
  const isOfWholeCommand = isPointer
    ? FOR_EVERYTHING.test(sentence)
    : isAbout(command.name, before, sentence);
  return isOfWholeCommand ? [...own.difference(differing)] : [];
}

/** Its subject is the command, or it has none, as "Blocking variant of X". "The reply is like X's" is not. */
function isAbout(name: string, before: string, sentence: string): boolean {
  const hasNoSubject = /^(an? |the )?([\w-]+ )?(like|same|similar|variant|version|alias)\b/i.test(before);
  return hasNoSubject || /^it\b|\b(this|the) command\b/i.test(before) || sentence.includes(name);
}

/** The named keywords, and those within their clauses: AGGREGATE brings SUM. */
function keywordsUnder(list: Argument[], named: Set<string>): string[] {
  return list.flatMap((argument) => {
    const opener = argument.token ?? (argument.type === 'block' ? argument.arguments[0]?.token : undefined);
    return opener !== undefined && named.has(opener)
      ? tokensOf([argument])
      : keywordsUnder(argument.arguments, named);
  });
}

/** The sentences outside code blocks, without their markup. */
function sentencesOf(markdown: string): string[] {
  return markdown
    .replace(/^ *```[^]*?^ *```/gm, '')
    .replace(/\]\([^()\s]*\)/g, '')
    .split(/\n\s*\n|\n(?= *[-*|#] )|(?<=\.)\s+(?=[A-Z`[])/)
    .map((sentence) => oneLine(sentence.replace(/[`*[\]\\]/g, '')));
}
