// Holds the reply types that a reference lists to those that a server sent.
import type { Command } from '../model/command.ts';
import type { Place, Problem } from '../model/diagnostic.ts';
import type { ObservedReply, Protocol, ReplyList, RespType } from '../model/replies.ts';

const LONGEST_QUOTE = 80;

/**
 * One problem for each command and type that its replies do not list, with the shortest call that shows it.
 * `placeOf` tells where a command's replies are documented.
 */
export function unlistedReplies(
  commands: Command[],
  observed: ObservedReply[],
  placeOf: (command: Command, protocol: Protocol) => Place,
): Problem[] {
  const byName = new Map(commands.map((command) => [command.name, command]));
  const problems = new Map<string, Problem>();
  for (const reply of observed.toSorted((a, b) => a.call.length - b.call.length)) {
    const command = byName.get(reply.command);
    // A source that does not tell the protocols apart has no list for RESP3, so such a reply is not judged.
    const list = command?.replyCases?.[reply.protocol];
    const key = `${reply.command} ${reply.type}`;
    if (!command || !list || problems.has(key) || !isUnlisted(reply, list)) continue;
    problems.set(key, {
      id: 'reply-differs',
      ...placeOf(command, reply.protocol),
      message: describe(reply, list),
      hint: 'Add this case to the replies, or correct their type.',
    });
  }
  return [...problems.keys()].sort().flatMap((key) => problems.get(key) ?? []);
}

/** Any command may fail, or be queued by MULTI, and references seldom say so. */
function isUnlisted({ type, printed }: ObservedReply, { cases, isComplete }: ReplyList): boolean {
  const isQueued = type === 'simple-string' && printed === 'QUEUED';
  if (!isComplete || isQueued || type === 'error' || type === 'bulk-error') return false;
  return !cases.some((listed) => listed.type === type);
}

function describe(reply: ObservedReply, { cases }: ReplyList): string {
  const { command, call, printed, protocol, server, type } = reply;
  const listed = new Set(cases.flatMap((one) => (one.type ? inWords(one.type) : [])));
  return (
    `${command}: its ${protocol.toUpperCase()} replies list ${[...listed].join(', ')}, but no ${inWords(type)}. ` +
    `${server} answered ${quoted(call)} with ${quoted(printed)}`
  );
}

function inWords(type: RespType): string {
  return type.replace('-', ' ');
}

/** On one line, and cut short. */
function quoted(text: string): string {
  const line = text.replace(/\s*\n\s*/g, ' ').trim();
  return line.length > LONGEST_QUOTE ? `${line.slice(0, LONGEST_QUOTE)}…` : line;
}
