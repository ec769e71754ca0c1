import { simplify } from '../../grammar/simplify.ts';
import { keywordsOf, type Verdicts } from '../../model/compatibility.ts';
import type { Sandbox } from '../sandbox.ts';
import { type Bench, withBenches } from './bench.ts';
import {
  isDataCommand,
  keyTypesOf,
  leavesOnlyKeys,
  mayBlock,
  type Setup,
  setupsFor,
  type Subject,
} from './data-commands.ts';
import { KEYS, ROUNDS } from './placeholders.ts';
import { type Path, pathsOf, plainShapes } from './shapes.ts';
import { isTaken, judge, type Trial, type Verdict } from './verdict.ts';

/** A word or a sign. Metadata also calls patterns such as `l=(v1,v2,...)` keywords. */
const LITERAL = /^([\w.-]+|[^\w\s]{1,2})$/;

/** Tries each keyword of each data command. The server is empty before and after. */
export async function probeOptions(sandbox: Sandbox, commands: Subject[]): Promise<Map<string, Verdicts>> {
  const data = commands.filter(isDataCommand);
  const results = new Map<string, Verdicts>();
  await sandbox.use(async (address) => {
    await withBenches(address, sandbox.refuse, async (newBench) => {
      for (const command of data.filter((one) => keywordsOf(one).length > 0))
        results.set(command.name, await probeCommand(command, data, await newBench()));
    });
    return { stuck: false };
  });
  return results;
}

async function probeCommand(command: Subject, all: Subject[], bench: Bench): Promise<Verdicts> {
  const verdicts: Verdicts = { accepted: [], refused: [], unknown: [] };
  if (!leavesOnlyKeys(command)) return { ...verdicts, unknown: keywordsOf(command) };
  const trial = await prepare(command, all, bench);
  const places = Map.groupBy(trial.paths, (path) => path.at(-1)?.token?.toUpperCase());
  for (const keyword of keywordsOf(command)) {
    const paths = LITERAL.test(keyword) ? (places.get(keyword) ?? []) : [];
    let verdict = await judgePlaces(trial, paths);
    // Some keywords are only for a key that is yet to be made.
    if (verdict !== 'accepted' && !mayBlock(command)) {
      const onNewKeys = await judgePlaces({ ...trial, setup: [] }, paths);
      if (onNewKeys === 'accepted') verdict = onNewKeys;
    }
    verdicts[verdict].push(keyword);
  }
  return verdicts;
}

/** A keyword that the grammar has in several places is refused only if it is in all. */
async function judgePlaces(trial: Trial, paths: Path[]): Promise<Verdict> {
  const found = new Set<Verdict>();
  for (const path of paths) {
    const verdict = await judge(trial, path);
    if (verdict === 'accepted') return verdict;
    found.add(verdict);
  }
  return found.has('refused') && !found.has('unknown') ? 'refused' : 'unknown';
}

/** Finds keys on which the command works with no options. Failing that, it has the likeliest. */
async function prepare(command: Subject, all: Subject[], bench: Bench): Promise<Trial> {
  const list = command.arguments.map(simplify);
  const setups = setupsFor(command, all);
  const likeliest: Trial = {
    name: command.name.split(' '),
    arguments: list,
    paths: pathsOf(list),
    keyTypes: keyTypesOf(command),
    setup: setups[0] ?? [],
    bench,
  };
  for (const setup of setups) {
    if (!(await works(setup, bench))) continue;
    const trial = { ...likeliest, setup };
    for (const shape of plainShapes(trial.paths)) {
      for (let round = 0; round < ROUNDS; round++) if (await isTaken(trial, shape, round)) return trial;
    }
  }
  return likeliest;
}

/** The server may lack the type, and not every write makes a key. */
async function works(setup: Setup, bench: Bench): Promise<boolean> {
  if (setup.length === 0) return true;
  const answer = await bench.attempt(setup, ['EXISTS', ...KEYS.slice(0, 1)]);
  return answer.kind === 'taken' && answer.reply === '1';
}
