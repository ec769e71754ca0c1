// Transcripts: their output is the author's, and a server tests it.
import type { Report } from '../../model/diagnostic.ts';
import type { TranscriptResults, Verdict } from '../../model/example.ts';
import type { Confirmation } from '../../model/finished.ts';
import type { Recording } from '../../server/recordings.ts';
import { plural } from '../../text/data.ts';
import type { Asking, PageExample } from './page-examples.ts';

const LONGEST_QUOTE = 160;

/** The transcripts that a server has confirmed, by their keys. With a server, all are run. */
export async function testTranscripts(
  { run, commands, open }: Asking,
  pages: Map<string, PageExample[]>,
  before: Recording[],
): Promise<{ confirmed: Map<string, Recording>; results?: TranscriptResults }> {
  const transcripts = [...pages.values()].flat().filter(isTranscript);
  const current = new Set(transcripts.flatMap(keysOf));
  const confirmed = new Map(before.filter((one) => current.has(keyOf(one))).map((one) => [keyOf(one), one]));
  if (!open) return { confirmed };
  const results: TranscriptResults = {
    examples: { same: 0, varies: 0, skipped: 0, differs: 0 },
    transcripts: [],
  };
  if (transcripts.length === 0) return { confirmed, results };

  run.stage(`Testing ${plural(transcripts.length, 'transcript')}`);
  const { createJudge } = await import('../../server/replay/judge.ts');
  const sandbox = await open();
  const judge = createJudge(sandbox, commands, run.onReply);
  for (const examples of [...pages.values()].filter((list) => list.some(isTranscript))) {
    const verdicts = await judge(examples);
    for (const [index, example] of examples.entries()) {
      const verdict = verdicts[index];
      if (!verdict || !isTranscript(example)) continue;
      results.examples[verdict.is]++;
      results.transcripts.push({ ...example.placeOf(0), verdict: verdict.is });
      // One that only varies or cannot run here keeps what another server said of it.
      if (verdict.is === 'same' || verdict.is === 'differs')
        keysOf(example).forEach((key) => confirmed.delete(key));
      if (verdict.is === 'differs') reportDifference(run.report, example, verdict, sandbox.product);
      if (verdict.is !== 'same') continue;
      const { page, calls, replies, after } = example;
      const recording = {
        page,
        server: sandbox.product,
        calls,
        replies,
        after: verdict.buildsOnPage ? after : undefined,
      };
      confirmed.set(keyOf(recording), recording);
    }
  }
  return { confirmed, results };
}

export function withConfirmations(
  examples: PageExample[],
  confirmed: Map<string, Recording>,
): Confirmation[] {
  return examples.filter(isTranscript).flatMap((example) => {
    const server = keysOf(example)
      .map((key) => confirmed.get(key)?.server)
      .find(Boolean);
    return server === undefined ? [] : [{ code: example.code, server }];
  });
}

function isTranscript({ kind }: PageExample): boolean {
  return kind === 'transcript';
}

/** A confirmation holds while the calls, the replies and what they build on are unchanged. */
function keyOf({ page, calls, replies, after }: Omit<Recording, 'server'>): string {
  return JSON.stringify([page, calls, replies, after]);
}

function keysOf(example: PageExample): string[] {
  return [example.after, example.afterOthers, undefined].map((after) => keyOf({ ...example, after }));
}

export function reportDifference(
  report: Report,
  { placeOf }: PageExample,
  { index, call, expected, actual }: Extract<Verdict, { is: 'differs' }>,
  server: string,
): void {
  const [written, said] = fromFirstDifference(expected, actual);
  report({
    id: 'example-differs',
    ...placeOf(index),
    message: `${shortened(call)}: the page says ${written}, but ${server} said ${said}`,
    hint: 'Correct the page, or mark the block "redis-cli", and it is never run.',
  });
}

/** Two replies, each on one line. Long ones start where they part. */
function fromFirstDifference(...replies: string[]): string[] {
  const split = replies.map((reply) => reply.split('\n').map((line) => line.trim()));
  const [first = [], second = []] = split;
  const parting = [...first, ''].findIndex((line, at) => line !== second[at]);
  const isLong = split.some((lines) => lines.join(' ').length > LONGEST_QUOTE);
  const start = isLong ? Math.max(0, parting - 1) : 0;
  return split.map((lines) => (start > 0 ? '… ' : '') + shortened(lines.slice(start).join(' ')));
}

function shortened(text: string): string {
  return text.length > LONGEST_QUOTE ? `${text.slice(0, LONGEST_QUOTE)}…` : text;
}
