// Measures cmdref beside its peers. docs/performance.md has the method and the figures.
import { existsSync, mkdirSync, mkdtempSync, rmSync, statSync } from 'node:fs';
import { availableParallelism, cpus } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { defaultCacheDir } from '../../src/system/cache.ts';
import { packagePath } from '../../src/system/paths.ts';
import { HEADLINE_COLUMNS, PAGE_IN_WHOLE, smallRow, wholeRows } from './headline.ts';
import { afterEdit, coldJob, medianSeconds, shown } from './jobs.ts';
import { type Job, median, peakMemory, timed } from './measure.ts';
import { findChromium, matchLongCall, multiply, saveToBrowser, writableCopy } from './own.ts';
import { installPeer, PEERS } from './peers.ts';
import { searchRows } from './search.ts';

const { values } = parseArgs({
  options: {
    source: { type: 'string', default: packagePath('../shared/corpora/redis-doc-2022') },
    whole: { type: 'string', default: packagePath('../shared/corpora/redis-docs-whole') },
    quick: { type: 'boolean', default: false },
    search: { type: 'boolean', default: false },
    runs: { type: 'string', default: '5' },
    peers: { type: 'string', default: 'Hugo;Hugo with Pagefind' },
  },
});
const runs = Number(values.runs);
const peerNames = values.peers.split(';').filter(Boolean);
const faults = [
  !existsSync(join(values.source, 'commands.json')) &&
    `${values.source} is not a copy of redis-doc. Name one: npm run bench -- --source DIR`,
  !values.search &&
    !existsSync(join(values.whole, PAGE_IN_WHOLE)) &&
    `${values.whole} is not a copy of redis/docs. Name one: npm run bench -- --whole DIR`,
  !values.search && !findChromium() && 'Chromium was not found. Install it, or set CHROMIUM to its path.',
  !(Number.isInteger(runs) && runs > 0) && '--runs must be a whole number above 0.',
  peerNames.some((name) => !(name in PEERS)) && `--peers takes some of "${Object.keys(PEERS).join(';')}".`,
].filter(Boolean);
if (faults.length > 0) {
  console.error(faults.join('\n'));
  process.exit(2);
}

const table = (head: string[], rows: string[][]): string =>
  [head, head.map(() => '---'), ...rows].map((cells) => `| ${cells.join(' | ')} |`).join('\n');

const corpora = dirname(resolve(values.source));
if (!values.quick && existsSync(join(corpora, 'redis-doc-2025'))) {
  const head = [
    'Search',
    'Queries',
    'First three',
    'First',
    'First three, no vocabulary',
    'First, no vocabulary',
  ];
  console.log(`${table(head, await searchRows(corpora))}\n`);
}
if (values.search) process.exit(0);

const home = join(defaultCacheDir(), 'bench');
mkdirSync(home, { recursive: true });
const work = mkdtempSync(join(home, 'run-'));
process.on('exit', () => rmSync(work, { recursive: true, force: true }));
const [source, tenfold, whole] = [join(work, 'source'), join(work, 'tenfold'), join(work, 'redis-docs')];
multiply(resolve(values.source), source, 1);
writableCopy(resolve(values.whole), whole);

const bench = { home, work, runs };
const headline = [...(await wholeRows(bench, whole)), await smallRow(bench, source)];
console.log(
  `Medians of ${runs} runs on ${availableParallelism()} cores (${cpus()[0]?.model.trim()}), Node ${process.versions.node}.\n`,
);
console.log(`${table(HEADLINE_COLUMNS, headline)}\n`);
if (values.quick) process.exit(0);

multiply(resolve(values.source), tenfold, 10);
const page = join(source, 'commands/get.md');
const build = (from: string): string[] => ['build', '--no-guides', '--local', from, '--site'];
const cold = coldJob(work, 'site', build(source));
const own = {
  generate: coldJob(work, 'markdown', ['generate', '--local', source, '--output']),
  cold,
  unchanged: { ...cold, prepare: undefined },
  edited: afterEdit(cold, page),
  bareNode: { cwd: work, command: [process.execPath, '-e', ''] },
  guides: coldJob(work, 'with-guides', ['build', '--local', source, '--site']),
  tenfold: coldJob(work, 'tenfold-site', build(tenfold)),
};
await timed(own.generate);
const peers = new Map(peerNames.map((name) => [name, installPeer(name, home, join(work, 'markdown'))]));

const times = await medianSeconds(new Map<string, Job>([...Object.entries(own), ...peers]), runs);
const seconds = (name: string): number => times.get(name) ?? NaN;
const beside = (name: string, other: string, label = other): string =>
  `${shown(seconds(name))}${times.has(other) ? `, ${(seconds(name) / seconds(other)).toFixed(2)} × ${label}` : ''}`;
const megabytes = async (each: Job): Promise<string> => `${Math.round(await peakMemory(each))} MB`;
const kilobytes = (site: string): string =>
  `${(statSync(join(work, site, 'commands/set/index.html')).size / 1000).toFixed(1)} kB`;
const slowest = async (head: string, pair: string): Promise<string> =>
  `${Math.round(1000 * Math.max(...(await matchLongCall(source, head, pair, runs))))} ms`;

const { saves, reloads } = await saveToBrowser(source, page, 2 * runs + 1);
const ownRows = [
  ['Cold `build --no-guides`', beside('cold', 'Hugo with Pagefind')],
  ['Cold `build`, with guides', shown(seconds('guides'))],
  ['Cold `generate`', shown(seconds('generate'))],
  ['`build`, nothing changed', beside('unchanged', 'Hugo')],
  ['`build`, one page edited', beside('edited', 'cold', 'the cold build')],
  [
    '`dev`, from saving to first paint',
    `${shown(median(saves))}; a reload alone takes ${shown(median(reloads))}`,
  ],
  ['Node starting, with nothing to do', shown(seconds('bareNode'))],
  ['Peak memory, cold', await megabytes(own.cold)],
  [
    'Ten times the commands',
    `${beside('tenfold', 'cold', 'the time')}, ${await megabytes(own.tenfold)}; SET's page ${kilobytes('tenfold-site')}, from ${kilobytes('site')}`,
  ],
  [
    'Matching 10,000 words, slowest run',
    `MSET ${await slowest('MSET', 'key# value#')}, ZADD ${await slowest('ZADD key', '# member#')}`,
  ],
];
const peerRows: string[][] = [];
for (const [name, peer] of peers)
  peerRows.push([
    `${name} ${peer.version}`,
    shown(seconds(name)),
    await megabytes(peer),
    String(peer.pages()),
  ]);

console.log(
  `${table(['cmdref', 'Result'], ownRows)}\n\n${table(['Peer', 'Cold build', 'Peak memory', 'Pages'], peerRows)}`,
);
