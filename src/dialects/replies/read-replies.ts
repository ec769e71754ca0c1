import type { Memory, Step } from '../../cache/unchanged-pages.ts';
import type { Including } from '../../markdown/includes/files.ts';
import { isUnparsable } from '../../markdown/parse.ts';
import { toPlainMarkdown } from '../../markdown/to-plain.ts';
import type { Argument } from '../../model/argument.ts';
import type { Command } from '../../model/command.ts';
import { AMONG_COMMANDS } from '../../model/document.ts';
import type { Protocol, ReplyCases, ReplyList, RespType } from '../../model/replies.ts';
import { isData } from '../../text/data.ts';
import { casesOfSchema, describeReplySchema } from '../merge/reply-schema.ts';
import { casesOf } from './cases.ts';
import { returnSections } from './section.ts';
import { type Part, type Parts, partsOf, protocolNamed } from './statements.ts';

const PROTOCOLS: Protocol[] = ['resp2', 'resp3'];
const IN_RESP2: RespType[] = ['simple-string', 'bulk-string', 'integer', 'array', 'null', 'error'];
/** Tabs that say the same become one text, which then holds for both protocols. */
const NAMES_BOTH = /"RESP2"[^>]*"RESP3"|^resp2\/resp3/;

/** One text to read. It is plain data, so another thread can read it. */
interface Reading {
  key: string;
  passage: Including;
  /** A whole page, whose return sections are yet to be found. */
  isPage: boolean;
  /** The names of the arguments that may be given several times. */
  repeated: string[];
}

/** Starts another thread, if there is one, on the replies of these commands. */
export function readRepliesAhead(commands: Command[], memory: Memory): void {
  memory.lookAhead('replies', (): Reading[] =>
    commands.flatMap((command) => Object.values(readingsOf(command, memory))),
  );
}

export function replySteps(readings: Reading[], memory: Memory): Step[] {
  return readings.map((reading) => () => recallReading(reading, memory));
}

/** A command's cases, from the same text that its page shows: `replies`, or else its own return section. */
export function readReplyCases(command: Command, memory: Memory): ReplyCases | undefined {
  const readings = readingsOf(command, memory);
  const { reply_schema: schema } = command.metadata;
  const listIn = (protocol: Protocol): ReplyList | undefined => {
    const reading = readings[protocol];
    if (reading) return recallReading(reading, memory).resp2;
    return command.replies?.[protocol] && isData(schema) ? casesOfSchema(schema, protocol) : undefined;
  };
  const found = readings.page
    ? recallReading(readings.page, memory)
    : { resp2: listIn('resp2'), resp3: listIn('resp3') };
  const lists = PROTOCOLS.flatMap((protocol) => {
    const list = found[protocol];
    return list?.cases.some(({ type, text }) => type ?? text)
      ? [[protocol, checked(list, protocol)] as const]
      : [];
  });
  return lists.length > 0 ? Object.fromEntries(lists) : undefined;
}

/** A reply that was worded from `reply_schema` is not among them, since the schema says more. */
function readingsOf(
  { replies, page, metadata, arguments: list }: Command,
  memory: Memory,
): Partial<Record<Protocol | 'page', Reading>> {
  const repeated = repeatedNames(list);
  const readingOf = ({ text, file, line, path, included }: Including, isPage: boolean): Reading => ({
    key: `replies-${memory.hash(text, repeated, isPage && [path, included])}`,
    passage: { text, file, line, path, included },
    isPage,
    repeated,
  });
  if (!replies) return page ? { page: readingOf(page, true) } : {};
  const { reply_schema: schema } = metadata;
  const readings: Partial<Record<Protocol, Reading>> = {};
  for (const protocol of PROTOCOLS) {
    const passage = replies[protocol];
    const isOfSchema =
      isData(schema) &&
      passage?.path === AMONG_COMMANDS &&
      passage.text === describeReplySchema(schema, protocol);
    if (passage && !isOfSchema) readings[protocol] = readingOf(passage, false);
  }
  return readings;
}

function recallReading({ key, passage, isPage, repeated }: Reading, memory: Memory): ReplyCases {
  return memory.recall(key, () =>
    isPage ? casesOnPage(passage, repeated) : listsOf(parse(passage), repeated),
  );
}

function casesOnPage(page: Including, repeated: string[]): ReplyCases {
  return bestOf(
    returnSections(page.text).map(({ title, text }) => {
      const parts = parse({ ...page, text });
      const own = protocolNamed(title);
      if (own) return listsOf({ [own]: parts.either }, repeated);
      const isForBoth = NAMES_BOTH.test(title) || NAMES_BOTH.test(text);
      return listsOf(isForBoth ? { resp2: parts.either, resp3: parts.either, ...parts } : parts, repeated);
    }),
  );
}

/** Faults in the text are reported when the whole page is rewritten. */
function parse(passage: Including): Parts {
  try {
    const { text } = toPlainMarkdown(
      passage,
      () => undefined,
      (address) => address,
    );
    return partsOf(text);
  } catch (error) {
    if (isUnparsable(error)) return {};
    throw error;
  }
}

function listsOf({ either, resp2, resp3 }: Parts, repeated: string[]): ReplyCases {
  const read = (part: Part | undefined): ReplyList | undefined => part && casesOf(part, repeated);
  if (!resp2 && !resp3) return { resp2: read(either) };
  // What stands above the protocols' parts holds for both, if it names a type.
  const shared = read(either)?.cases.filter(({ type }) => type) ?? [];
  const withShared = (part: Part | undefined): ReplyList | undefined => {
    const own = read(part);
    const mayLackCases = shared.length > 0 || either?.statements.some(({ isItem }) => isItem);
    if (part === either || !mayLackCases) return own;
    return own ? { ...own, isComplete: false } : { cases: shared, isComplete: false };
  };
  return { resp2: withShared(resp2), resp3: withShared(resp3) };
}

/** Of several sections, one that tells the protocols apart wins, then one that names types, then the first. */
function bestOf(sections: ReplyCases[]): ReplyCases {
  const apart = sections.find(({ resp2, resp3 }) => resp2 && resp3);
  if (apart) return apart;
  const best = (protocol: Protocol): ReplyList | undefined => {
    const lists = sections.flatMap((section) => section[protocol] ?? []);
    const list = lists.find(({ cases }) => cases.some(({ type }) => type)) ?? lists[0];
    return list && { ...list, isComplete: list.isComplete && lists.length === 1 };
  };
  return { resp2: best('resp2'), resp3: best('resp3') };
}

/** A list for RESP2 that names a map, say, does not tell what RESP2 sends in its place. */
function checked(list: ReplyList, protocol: Protocol): ReplyList {
  const isForeign = protocol === 'resp2' && list.cases.some(({ type }) => type && !IN_RESP2.includes(type));
  return isForeign ? { ...list, isComplete: false } : list;
}

function repeatedNames(list: Argument[], isInRepeated = false): string[] {
  return list.flatMap(({ name, multiple, arguments: inner }) => {
    const repeats = isInRepeated || multiple;
    return [...(repeats ? [name.toLowerCase()] : []), ...repeatedNames(inner, repeats)];
  });
}
