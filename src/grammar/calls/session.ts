import { allMatches, whileRecent } from '../../text/data.ts';
import { promptOf } from './prompt.ts';
import { quoteWord, splitCall } from './words.ts';

/** Several parts of a page read each of its blocks. */
const SESSIONS_KEPT = 32;
const SHELL_LINE = /^\s*\$ /;
const REMARK = /^\s*(#|\/\/|$)/;
/** How a reply starts, where it is more than a bare word. */
const REPLY = /^\s*(\d+[)#~] |\((integer|nil|error|empty|double|true|false)\b|(OK|QUEUED|PONG)\b)/;
/** ` # `, ` // ` or ` <- ` before a comment, or the space before a remark in brackets that ends the line. */
const COMMENT_MARK = /(?<=\S)\s+(?:(?:#+|\/\/|<[-=]+)\s+(?=\S)|(?=\([a-z ]{6,}\)$))/g;
const OTHER_LANGUAGES =
  /^(js|javascript|node|ts|typescript|py|python|rb|ruby|irb|sql|lua|r|md|markdown|diff)$/;

/** One call of a session, with what is printed below it. */
export interface Exchange {
  prompt: string;
  /** As the page shows it, perhaps over several lines. */
  typed: string;
  /** What follows it on its last line. */
  comment: string;
  /** The one line that redis-cli would get. Empty for a bare prompt. */
  call: string;
  output: string[];
}

export interface Session {
  /** The lines above the first prompt. */
  opening: string[];
  exchanges: Exchange[];
}

/** Reads a block of calls alone, one to a line, or a transcript with prompts and output. Nobody may change the result. */
export const readSession: (code: string) => Session = whileRecent(SESSIONS_KEPT, sessionOf);

function sessionOf(code: string): Session {
  const lines = code.split('\n');
  const hasPrompts = lines.some((line) => promptOf(line) !== undefined);
  const session: Session = { opening: [], exchanges: [] };
  for (const text of lines) {
    const prompt = hasPrompts ? promptOf(text) : impliedPromptOf(text);
    if (prompt === undefined) (session.exchanges.at(-1)?.output ?? session.opening).push(text);
    else {
      const typed = hasPrompts ? text.slice(prompt.length) : text.trim();
      session.exchanges.push({ prompt, typed, comment: '', call: typed.trim(), output: [] });
    }
  }
  if (hasPrompts) session.exchanges.forEach(completeCall);
  return session;
}

function impliedPromptOf(line: string): string | undefined {
  return /^\s*(#|$)/.test(line) ? undefined : 'redis> ';
}

/** Whether a code block is a session with a Redis-like server, and not with a shell or an interpreter. */
export function looksLikeSession(code: string, language = ''): boolean {
  if (!code.includes('>') || OTHER_LANGUAGES.test(language)) return false;
  const first = code.split('\n').find((line) => !REMARK.test(line) && !SHELL_LINE.test(line));
  if (promptOf(first ?? '') === undefined) return false;
  const exchanges = readSession(code).exchanges.filter(({ call }) => call !== '');
  const calls = exchanges.filter(({ call }) => /^[a-z_][\w.-]*( [^=(]|$)/i.test(call) && !call.endsWith(';'));
  return calls.some(
    ({ prompt, call, output }) =>
      /:\d+|^\s*\w.*\w/.test(prompt) ||
      /^[A-Z][A-Z._]+( |$)/.test(call) ||
      output.some((line) => REPLY.test(line) || /^\s*".*"$/.test(line)),
  );
}

/** Whether a block has output under a call, and not only calls and comments. */
export function showsReplies(code: string): boolean {
  return readSession(code).exchanges.some(({ call, output }) => call !== '' && !output.every(isRemark));
}

/** `HELLO 3` with no login, which only switches the connection to RESP3. */
export function switchesToResp3(call: string): boolean {
  return /^hello\s+3$/i.test(call);
}

export function isRemark(line: string): boolean {
  return REMARK.test(line);
}

export function isShellLine(line: string): boolean {
  return SHELL_LINE.test(line);
}

/**
 * Where a trailing comment starts, or the line's length. It may be a remark in brackets, such as
 * `(after a while)`. A `#` may also be an argument, as in `GET # GET w_*`.
 */
export function commentStart(line: string): number {
  for (const { 0: mark, index } of allMatches(COMMENT_MARK, line)) {
    const [before, after] = [line.slice(0, index), line.slice(index + mark.length)];
    if (splitCall(before).fault || /^\s*(\d+\)\s*)+$/.test(before)) continue;
    const next = after.split(/\s/)[0] ?? '';
    const isKeyword = /^[A-Z]{2,}$/.test(next) || before.endsWith(` ${next}`);
    if (/^\s\s/.test(mark) || !isKeyword || /\b[a-z]+ [a-z]+\b(?![_:*])/.test(after.slice(next.length)))
      return index;
  }
  return line.length;
}

/** Takes the lines that go on with the call out of its output, and sets its comment apart. */
function completeCall(exchange: Exchange): void {
  const { output, prompt } = exchange;
  const indent = prompt.length - prompt.trimStart().length;
  const cut = (line: string): string => line.slice(0, commentStart(line));
  let call = cut(exchange.typed);
  let last = exchange.typed;
  const takeLine = (): string => {
    last = output.shift() ?? '';
    exchange.typed += `\n${last}`;
    return last;
  };
  while (output.length > 0 && call.trim() !== '') {
    const isInQuotes = /["']/.test(call) && splitCall(call).fault !== undefined;
    if (/\\\s*$/.test(call)) {
      const rest = takeLine().trimStart();
      // In a long string, the backslash at the end may be half of an escape such as `\x00`.
      const isEscape = isInQuotes && /^x[\da-f]{2}/i.test(rest);
      call = cut(call.replace(/\\\s*$/, isEscape ? '\\' : isInQuotes ? '' : ' ') + rest);
    } else if (isInQuotes && closesQuote(call, output)) call = cut(`${call}\n${takeLine()}`);
    else if (goesOn(output, indent) || isLastValue(output)) call = cut(`${call} ${takeLine().trim()}`);
    else break;
  }
  exchange.comment = call.endsWith(last.trim()) ? '' : last.slice(commentStart(last));
  exchange.typed = exchange.typed.slice(0, exchange.typed.length - exchange.comment.length);
  const isForTheTerminal =
    /^(exit|quit|clear)$/.test(call.trim()) && !output.some((line) => REPLY.test(line));
  exchange.call = isForTheTerminal || REMARK.test(call) ? '' : onOneLine(call.trim());
}

function closesQuote(call: string, output: string[]): boolean {
  const end = output.findIndex((line) => REPLY.test(line));
  const candidates = end === -1 ? output : output.slice(0, end);
  const last = candidates.findIndex((line) => /["']/.test(line));
  return last !== -1 && !splitCall([call, ...candidates.slice(0, last + 1)].join('\n')).fault;
}

/** An indented line that is no reply. Alone, a single word is taken for one. */
function goesOn(output: string[], indent: number): boolean {
  const next = output[0] ?? '';
  const isIndented = next.search(/\S/) > indent;
  if (!isIndented || REPLY.test(next) || REMARK.test(next) || /^\s*(\.\.\.|…|\()/.test(next)) return false;
  return output.slice(1).some((line) => !REMARK.test(line)) || splitCall(next).words.length > 1;
}

/** No reply is a string and then a status, so that string belongs to the call. */
function isLastValue([next = '', after = '']: string[]): boolean {
  return /^\s*["']/.test(next) && /^\s*OK\s*$/.test(after);
}

/** redis-cli reads a line at a time, so a word with a line break in it needs its escape. */
function onOneLine(call: string): string {
  if (!call.includes('\n')) return call;
  const { words, fault } = splitCall(call);
  if (fault) return call;
  return words
    .map((word) => (word.text.includes('\n') ? quoteWord(word) : call.slice(word.start, word.end)))
    .join(' ');
}

/** Whether a reply in a transcript is an error, so that its call may be wrong on purpose. */
export function showsError(reply: string): boolean {
  return /^\s*(\(error\)|-?ERR(OR)?\b)/.test(reply);
}

/** Its author left part of it out, so it is no call to check or send. */
export function isSketch(call: string): boolean {
  return / "?(\.\.\.|…)"?( |$)| <[\w -]+>( |$)/.test(call);
}

/** Words that may stand for the reader's own value, though a server would take them as they are. */
const PLACEHOLDERS = [
  // "<sha1>", user:<id>
  /<[a-z][\w .:|-]*>/i,
  // $SHA, ${sha}
  /^\$([A-Z][A-Z\d_]+|\{\w+\})$/,
];

/** Weaker evidence than `isSketch`: such a call is sent, but a reply that differs proves nothing. */
export function mayHavePlaceholder(call: string): boolean {
  const isMarkup = (text: string): boolean => text.includes('</');
  return splitCall(call).words.some(
    ({ text }) => !isMarkup(text) && PLACEHOLDERS.some((pattern) => pattern.test(text)),
  );
}
