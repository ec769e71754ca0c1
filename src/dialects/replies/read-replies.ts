import type { Memory } from '../../cache/unchanged-pages.ts';
import { isUnparsable } from '../../markdown/parse.ts';
import { toPlainMarkdown } from '../../markdown/to-plain.ts';
import type { Argument } from '../../model/argument.ts';
import type { Command } from '../../model/command.ts';
import { AMONG_COMMANDS, type Passage } from '../../model/document.ts';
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

/** A command's cases, from the same text that its page shows: `replies`, or else its own return section. */
export function readReplyCases(command: Command, memory: Memory): ReplyCases | undefined {
  const { replies, page, metadata } = command;
  const repeated = repeatedNames(command.arguments);
  const remembered = (inputs: unknown[], read: () => ReplyCases): ReplyCases =>
    memory.recall(`replies-${memory.hash(...inputs, repeated)}`, read);
  let found: ReplyCases = {};
  if (replies) {
    const schema = isData(metadata.reply_schema) ? metadata.reply_schema : undefined;
    for (const protocol of PROTOCOLS) {
      const passage = replies[protocol];
      if (!passage) continue;
      const read = (): ReplyCases => listsOf(parse(passage), repeated);
      found[protocol] =
        schema && passage.path === AMONG_COMMANDS && passage.text === describeReplySchema(schema, protocol)
          ? casesOfSchema(schema, protocol)
          : remembered([passage.text], read).resp2;
    }
  } else if (page) {
    const read = (): ReplyCases =>
      bestOf(
        returnSections(page.text).map(({ title, text }) => {
          const parts = parse({ ...page, text });
          const own = protocolNamed(title);
          if (own) return listsOf({ [own]: parts.either }, repeated);
          const isForBoth = NAMES_BOTH.test(title) || NAMES_BOTH.test(text);
          return listsOf(
            isForBoth ? { resp2: parts.either, resp3: parts.either, ...parts } : parts,
            repeated,
          );
        }),
      );
    found = remembered([page.text, page.path, 'included' in page && page.included], read);
  }
  const lists = PROTOCOLS.flatMap((protocol) => {
    const list = found[protocol];
    return list?.cases.some(({ type, text }) => type ?? text)
      ? [[protocol, checked(list, protocol)] as const]
      : [];
  });
  return lists.length > 0 ? Object.fromEntries(lists) : undefined;
}

/** Faults in the text are reported when the whole page is rewritten. */
function parse(passage: Passage): Parts {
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
