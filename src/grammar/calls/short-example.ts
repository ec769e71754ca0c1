// Chooses the one call that a page shows at its top, where it stands without the text around it.
import type { Command, Grammar } from '../../model/command.ts';
import { createMatcher } from '../matcher/matcher.ts';
import { withSingleSpaces } from '../../text/escape.ts';
import { type Exchange, isRemark, isShellLine, isSketch, readSession, showsError } from './session.ts';
import { splitCall } from './words.ts';

const LONGEST_CALL = 140;
const MOST_SETUP_CALLS = 6;
/** The setup, the call and the reply together, once long lines have wrapped. */
const MOST_LINES = 9;
const MOST_SETUP_LENGTH = 190;
const LINE_LENGTH = 72;
/** How a line of a reply ends when there was nothing to find or to do. */
const NOTHING = /(nil\)?|\(empty.*|\) (0|-\d)|"(nan)?")$/;
/** A line where the author left part of a reply out: `...` or `3) ...`. */
const ELISION = /(^|\s)(\.\.\.|…)|^\s*\.\s*$/;

export interface ShortExample {
  /** The calls that the source makes before it. */
  setup: string[];
  call: string;
  reply: string;
}

export type ExampleSubject = Grammar & Partial<Pick<Command, 'flags'>>;

/**
 * The first short call of a command that its page shows with a whole reply. `sessions` are the texts of
 * the page's terminal blocks, in order. From `SET k 1`, `OK`, `INCR k`, `(integer) 2`, the page of INCR
 * gets the setup `SET k 1`, the call `INCR k` and the reply `(integer) 2`.
 */
export function shortExample(command: ExampleSubject, sessions: string[]): ShortExample | undefined {
  if (command.container) return undefined;
  const written = sessions
    .map((code) => readSession(code).exchanges.filter(({ call }) => call !== ''))
    .filter((block) => block.length > 0);
  // The blocks above the command's first call set it up, so they are read as one with its block.
  const firstUse = written.findIndex((block) => block.some(({ call }) => isCallOf(command, call)));
  if (firstUse === -1) return undefined;
  const blocks = [written.slice(0, firstUse + 1).flat(), ...written.slice(firstUse + 1)];
  const match = createMatcher([command]);
  const examples = blocks
    .filter((block, index) => startsAfresh(command, block, blocks.slice(0, index)))
    .flatMap((block) => block.flatMap((last, index) => exampleOf(command, block.slice(0, index), last) ?? []))
    .filter((example) => linesOf(example) <= MOST_LINES && match(example.call).valid !== false);
  return examples.find(findsSomething) ?? examples[0];
}

/** Whether a block's replies can be understood without the blocks above it. */
function startsAfresh(command: Grammar, block: Exchange[], above: Exchange[][]): boolean {
  const opening = block[0]?.call ?? '';
  if (above[0]?.[0]?.call === opening) return true;
  const earlier = above.flat().map(({ call }) => call);
  const usedKeys = new Set(earlier.map((call) => firstArgument(command, call)));
  if (block.some(({ call }) => usedKeys.has(firstArgument(command, call)))) return false;
  const hasOwnSetup = !isCallOf(command, opening);
  return hasOwnSetup || earlier.every((call) => isCallOf(command, call));
}

function exampleOf(command: ExampleSubject, before: Exchange[], last: Exchange): ShortExample | undefined {
  const { call, prompt } = last;
  const reply = replyLines(last);
  if (!isCallOf(command, call) || call.length > LONGEST_CALL || isSketch(call)) return undefined;
  if (!isWholeReply(reply)) return undefined;
  // Another prompt is another client, and a remark may say "ten seconds later".
  if (before.some((one) => one.prompt !== prompt || hasRemark(one)) || last.comment !== '') return undefined;

  const onlyReads = command.flags?.includes('readonly');
  const setup = before.filter((one) => !(onlyReads && isCallOf(command, one.call)));
  const isUnfit = (one: Exchange): boolean => isSketch(one.call) || one.output.some(showsError);
  if (setup.length > MOST_SETUP_CALLS || setup.some(isUnfit)) return undefined;
  const calls = setup.map((one) => one.call);
  if (calls.join('').length > MOST_SETUP_LENGTH) return undefined;
  return { setup: calls, call, reply: reply.join('\n') };
}

/** What is printed below a call, less the remarks that lead on to the next and the block's indent. */
function replyLines({ output, prompt }: Exchange): string[] {
  const indent = /^\s*/.exec(prompt)?.[0] ?? '';
  return output
    .slice(0, output.findLastIndex((line) => !isRemark(line)) + 1)
    .map((line) => (line.startsWith(indent) ? line.slice(indent.length) : line).trimEnd());
}

function isWholeReply(lines: string[]): boolean {
  const isNoReply = (line: string): boolean =>
    isRemark(line) || isShellLine(line) || showsError(line) || ELISION.test(line);
  return lines.length > 0 && lines[0] !== 'QUEUED' && !lines.some(isNoReply);
}

function hasRemark({ comment, output }: Exchange): boolean {
  const isAside = (line: string): boolean => isRemark(line) || isShellLine(line) || ELISION.test(line);
  return comment !== '' || output.some((line) => line.trim() !== '' && isAside(line));
}

function isCallOf({ name }: Grammar, call: string): boolean {
  return withSingleSpaces(`${call} `).toUpperCase().startsWith(`${name} `);
}

/** As a rule, the key. */
function firstArgument(command: Grammar, call: string): string | undefined {
  const nameLength = isCallOf(command, call) ? command.name.split(' ').length : 1;
  return splitCall(call).words[nameLength]?.text;
}

function linesOf({ setup, call, reply }: ShortExample): number {
  const lines = [setup.join(' and '), call, ...reply.split('\n')];
  return lines.reduce((sum, { length }) => sum + Math.ceil(length / LINE_LENGTH), 0);
}

function findsSomething({ reply }: ShortExample): boolean {
  return !reply.split('\n').every((line) => NOTHING.test(line));
}
