// Finds where the pages show stated arguments to be incomplete. A glance at its lines rules out
// most pages, and only the others are parsed.
import type { Memory } from '../../cache/unchanged-pages.ts';
import { createMatcher } from '../../grammar/matcher/matcher.ts';
import type { Evidence } from '../../grammar/syntax/evidence.ts';
import { gapsOf } from '../../grammar/syntax/gaps.ts';
import { keywordsOf } from '../../grammar/syntax/keywords.ts';
import { isUnparsable } from '../../markdown/parse.ts';
import { toPlainMarkdown } from '../../markdown/to-plain.ts';
import { type Command, isDescribed } from '../../model/command.ts';
import type { Document } from '../../model/document.ts';
import { evidenceOn } from './page-evidence.ts';
import type { Draft } from './draft.ts';

/** Each is one more parse. */
const MOST_OTHER_PAGES = 10;
/** What follows a prompt such as `redis> `. */
const PROMPTED_CALL = /^[^<>\n]*> *([a-z].*)/gim;
/** A line that opens in capitals, and has none of a syntax line's marks. */
const BARE_CALL = /^[ \t]*([A-Z][A-Z\d._]+ [^[<|\n]*)$/gm;
/** The word in capitals that opens a list item or a table's row. */
const LEADING_KEYWORD = /^[ \t]*[-*+|] +[`*]*([A-Z][A-Z_-]+)\b/gm;

/** Adds doubts to the commands whose arguments come from metadata. Those of a syntax line have theirs. */
export function withGaps(commands: Command[], drafts: Draft[], memory: Memory): Command[] {
  const stated = new Set(drafts.filter(hasStatedArguments).map(({ name }) => name));
  if (stated.size === 0) return commands;
  const names = new Set(drafts.map(({ name }) => name));
  const refusing = pagesWithRefusedCalls(drafts, commands, memory);

  return commands.map((command) => {
    const { name, page, doubts = [] } = command;
    if (!stated.has(name) || !isDescribed(command) || command.container) return command;
    const pages = [...(refusing.get(name) ?? [])];
    if (pages.length === 0 && !mayExplainMore(command, names)) return command;
    const others = pages.filter(({ text }) => text !== page?.text).slice(0, MOST_OTHER_PAGES);
    const gaps = memory.recall(
      memory.hash(
        'gaps',
        memory.hashOfFields({ ...command, page: memory.hashOfPage(page) }),
        others.map(memory.hashOfPage),
      ),
      () => {
        const elsewhere = others.map((other) => plainEvidenceOn(other, name));
        return gapsOf(command, plainEvidenceOn(page, name), elsewhere);
      },
    );
    return gaps.length > 0 ? { ...command, doubts: [...doubts, ...gaps] } : command;
  });
}

/** A correction is taken as it reads. */
function hasStatedArguments({ entries }: Draft): boolean {
  const last = entries.findLast(({ metadata }) => 'arguments' in metadata);
  return Array.isArray(last?.metadata.arguments) && !last.isCorrection;
}

/** By a command's name, the pages with a line that looks like a call of it and is refused. */
function pagesWithRefusedCalls(
  drafts: Draft[],
  commands: Command[],
  memory: Memory,
): Map<string, Set<Document>> {
  const found = new Map<string, Set<Document>>();
  const firstWords = new Set(drafts.map(({ name }) => name.split(' ', 1)[0]));
  const match = createMatcher(commands, { suggests: false });
  const refusedIn = (text: string): string[] =>
    [...text.matchAll(PROMPTED_CALL), ...text.matchAll(BARE_CALL)].flatMap(([, line = '']) => {
      if (!firstWords.has(line.split(' ', 1)[0]?.toUpperCase())) return [];
      const { valid, command } = match(line);
      return valid === false && command ? [command] : [];
    });
  // A verdict depends on every command's grammar, but on no page's text.
  const grammars = memory.hash(
    [...firstWords],
    commands.map((command) =>
      memory.hashOfFields({ ...command, page: undefined, metadata: undefined, replies: undefined }),
    ),
  );
  for (const page of drafts.flatMap((draft) => draft.page ?? [])) {
    for (const name of memory.recall(memory.hash('refused', grammars, page.text), () => refusedIn(page.text)))
      found.set(name, (found.get(name) ?? new Set()).add(page));
  }
  return found;
}

function mayExplainMore({ page, arguments: list }: Command, names: Set<string>): boolean {
  const known = keywordsOf(list);
  const leading = [...(page?.text.matchAll(LEADING_KEYWORD) ?? [])];
  return leading.some(([, word = '']) => !known.includes(word) && !names.has(word));
}

/** Examples stand in shortcodes and components too, which become code blocks first. */
function plainEvidenceOn(page: Document | undefined, name: string): Evidence {
  try {
    return evidenceOn(page && { ...page, text: toPlainMarkdown(page, () => undefined, String).text }, name);
  } catch (error) {
    if (isUnparsable(error)) return evidenceOn(undefined, name);
    throw error;
  }
}
