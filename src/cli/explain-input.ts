// Finds the calls in what `explain` is given: typed lines, lines with a prompt, or the lines of MONITOR.
import type { Readable } from 'node:stream';
import { isMonitorGreeting, monitoredCall } from '../grammar/calls/monitor.ts';
import { readSession } from '../grammar/calls/session.ts';
import { quoteWord } from '../grammar/calls/words.ts';

/** Small, so that a batch and its output are gone before the garbage collector would have to move them. */
const LINES_IN_BATCH = 32;

export interface Call {
  /** As redis-cli would get it. */
  line: string;
  /** MONITOR printed it, so a server took its first word for a command. */
  isMonitored: boolean;
}

/** The shell has already split several arguments. A single one is a whole line. */
export function callsOf(words: string[]): Call[] {
  const typed = words.length === 1 ? words.join('') : words.map((text) => quoteWord({ text })).join(' ');
  return [callOn(withoutByteOrderMark(typed).replaceAll('\n', ' ')) ?? { line: '', isMonitored: false }];
}

/** The calls in batches. More input is read only when they are asked for. */
export async function* callsIn(input: Readable): AsyncGenerator<Call[]> {
  let mayGreet = true;
  for await (const lines of linesIn(input)) {
    const calls: Call[] = [];
    for (const line of lines.map(withoutByteOrderMark)) {
      const call: Call | undefined = mayGreet && isMonitorGreeting(line) ? undefined : callOn(line);
      if (!call) continue;
      calls.push(call);
      // One capture may follow another. Among typed calls, `OK` is a mistake.
      mayGreet = call.isMonitored;
    }
    yield calls;
  }
}

async function* linesIn(input: Readable): AsyncGenerator<string[]> {
  let unfinished = '';
  for await (const piece of input.setEncoding('utf8') as AsyncIterable<string>) {
    const lines = piece.split(/[\r\n]+/);
    lines[0] = unfinished + (lines[0] ?? '');
    unfinished = lines.pop() ?? '';
    for (let at = 0; at < lines.length; at += LINES_IN_BATCH) yield lines.slice(at, at + LINES_IN_BATCH);
  }
  yield [unfinished];
}

function callOn(text: string): Call | undefined {
  const monitored = monitoredCall(text);
  if (monitored !== undefined) return { line: monitored, isMonitored: true };
  const [exchange] = readSession(text).exchanges;
  return exchange && { line: exchange.call, isMonitored: false };
}

function withoutByteOrderMark(text: string): string {
  return text.startsWith('\ufeff') ? text.slice(1) : text;
}
