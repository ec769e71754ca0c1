// The benchmark's first table: today's redis/docs and the smaller redis-doc, each beside Hugo with Pagefind.
import { join } from 'node:path';
import { afterEdit, answerJob, coldJob, medianSeconds, shown } from './jobs.ts';
import { type Job, median, peakMemory, timed } from './measure.ts';
import { saveToBrowser } from './own.ts';
import { installPeer } from './peers.ts';

const PEER = 'Hugo with Pagefind';
export const HEADLINE_COLUMNS = ['Job', 'cmdref', PEER, 'Ratio'];
export const PAGE_IN_WHOLE = 'content/commands/get.md';

export interface Bench {
  /** Where the peers are installed. */
  home: string;
  /** A folder for this run alone. */
  work: string;
  runs: number;
}

/** `whole` is a copy of redis/docs, which is edited. */
export async function wholeRows(bench: Bench, whole: string): Promise<string[][]> {
  const page = join(whole, PAGE_IN_WHOLE);
  const cold = coldJob(bench.work, 'whole-site', ['build', '--local', whole, '--site']);
  const peer = await peerFor(bench, whole);
  const asking = (verb: string, ...words: string[]): Job =>
    afterEdit(answerJob(bench.work, [verb, '--local', whole, ...words]), page);
  const answers = {
    check: asking('check'),
    search: asking('search', 'expire'),
    explain: asking('explain', 'GET', 'k'),
  };
  for (const job of Object.values(answers)) await timed(job);
  const jobs = { cold, edited: afterEdit(cold, page), peer, ...answers };
  const seconds = await medianSeconds(new Map(Object.entries(jobs)), bench.runs);
  const [ownPeak, peerPeak] = [await peakMemory(cold), await peakMemory(peer)];
  const { saves } = await saveToBrowser(whole, page, bench.runs);
  return [
    ['redis/docs, cold', ...beside(seconds, 'cold')],
    ['The same, one page edited', ...beside(seconds, 'edited')],
    [
      'The same, peak memory',
      `${Math.round(ownPeak)} MB`,
      `${Math.round(peerPeak)} MB`,
      ratio(ownPeak, peerPeak),
    ],
    ['The same, `dev` from saving to first paint', shown(median(saves)), '', ''],
    ...Object.keys(answers).map((verb) => [
      `The same, \`${verb}\` after an edit`,
      shown(seconds.get(verb) ?? NaN),
      '',
      '',
    ]),
  ];
}

export async function smallRow(bench: Bench, source: string): Promise<string[]> {
  const cold = coldJob(bench.work, 'small-site', ['build', '--no-guides', '--local', source, '--site']);
  const jobs = { cold, peer: await peerFor(bench, source) };
  const seconds = await medianSeconds(new Map(Object.entries(jobs)), bench.runs);
  return ['redis-doc, cold, `--no-guides`', ...beside(seconds, 'cold')];
}

/** The peer builds the Markdown that cmdref generates from the source. */
async function peerFor({ home, work }: Bench, source: string): Promise<Job> {
  await timed(coldJob(work, 'markdown', ['generate', '--local', source, '--output']));
  return installPeer(PEER, home, join(work, 'markdown'));
}

function beside(seconds: Map<string, number>, job: string): string[] {
  const [own = NaN, peer = NaN] = [seconds.get(job), seconds.get('peer')];
  return [shown(own), shown(peer), ratio(own, peer)];
}

function ratio(own: number, peer: number): string {
  return `${(own / peer).toFixed(2)} ×`;
}
