import type { ServerRecord } from '../../model/compatibility.ts';
import type { FinishedReference } from '../../model/finished.ts';
import { routeOf, slugOf } from '../../model/urls.ts';
import { compareCommands } from '../../server/compare/compare.ts';
import { repliesOf } from '../../server/compare/observed.ts';
import { exampleReplayer } from '../../server/probe/examples.ts';
import { probeOptions } from '../../server/probe/options.ts';
import { comparedCommands } from './compared-commands.ts';
import { grammarHash, type PageExamples } from './probed-parts.ts';
import type { Run } from '../run.ts';
import type { AskedServer } from './servers.ts';

/** What a server has shown by itself, before it is compared. */
type OwnResults = Required<Pick<ServerRecord, 'tried' | 'replayed'>>;

/** `--probe`: tries the options and the examples on each server, and compares it with the baseline if there is one. */
export async function probeServers(
  run: Run,
  reference: FinishedReference,
  pages: PageExamples[],
  servers: AskedServer[],
  earlierOf: (server: AskedServer) => ServerRecord | undefined,
): Promise<ServerRecord[]> {
  const measure = servers.find(({ isBaseline }) => isBaseline);
  const baseline = measure && { name: measure.name, product: measure.product };
  const tryAlone = (server: AskedServer): Promise<OwnResults> => {
    run.stage(`Probing ${server.name}`);
    return optionsAndExamples(reference, pages, server, earlierOf(server));
  };
  // Those that cmdref started begin at once. The others take turns, since two addresses may lead to one server.
  const begun = new Map(servers.filter(({ isOwn }) => isOwn).map((server) => [server, tryAlone(server)]));
  // A failure is thrown when its server's turn comes.
  for (const results of begun.values()) results.catch(() => undefined);

  const records: ServerRecord[] = [];
  // The baseline is first. It is compared with itself too, which tells what can be tried on it.
  for (const server of servers) {
    const { name, product, declared } = server;
    const own = await (begun.get(server) ?? tryAlone(server));
    const results = await compareCommands(
      await measure?.sandbox(reference.commands),
      await server.sandbox(reference.commands),
      comparedCommands(reference, { declared, ...own }),
    );
    const earlier = earlierOf(server);
    const hasSameBaseline = earlier?.baseline?.product === baseline?.product;
    const compared = outsideOf(reference, hasSameBaseline ? earlier?.compared : undefined);
    for (const command of reference.commands) {
      const result = results.get(command.name);
      if (result) compared.push({ name: command.name, grammar: grammarHash(command), ...result });
    }
    records.push({ name, product, baseline, declared, ...own, compared });
  }
  await tellBaselineReplies(run, reference, measure);
  return records;
}

async function optionsAndExamples(
  reference: FinishedReference,
  pages: PageExamples[],
  { sandbox: openSandbox, declared }: AskedServer,
  earlier: ServerRecord | undefined,
): Promise<OwnResults> {
  const { commands, guides } = reference;
  const built = new Set([...commands, ...guides].map(routeOf));
  const tried = outsideOf(reference, earlier?.tried);
  const replayed = earlier?.replayed?.filter(({ page }) => !built.has(page)) ?? [];

  const flags = new Map(declared.map((command) => [command.name, command.flags]));
  const subjects = commands.flatMap((command) => {
    const serverFlags = flags.get(command.name);
    return serverFlags ? [{ ...command, serverFlags }] : [];
  });
  const sandbox = await openSandbox(commands);
  const verdicts = await probeOptions(sandbox, subjects);
  for (const command of commands) {
    const found = verdicts.get(command.name);
    if (found) tried.push({ name: command.name, grammar: grammarHash(command), ...found });
  }
  const replay = exampleReplayer(sandbox, commands);
  for (const { page, hash, examples } of pages)
    replayed.push({ page, examples: hash, ...(await replay(examples)) });
  return { tried, replayed };
}

/** What lies outside this build, as in a subset, is kept for the builds that have it. */
function outsideOf<T extends { name: string }>({ omitted }: FinishedReference, results: T[] = []): T[] {
  const outside = new Set(omitted);
  return results.filter(({ name }) => outside.has(slugOf(name)));
}

/** Only the baseline's replies can show a fault of the reference. Another server's are differences. */
async function tellBaselineReplies(
  { onReply }: Run,
  { commands }: FinishedReference,
  baseline: AskedServer | undefined,
): Promise<void> {
  if (!onReply || !baseline) return;
  for (const reply of repliesOf(await baseline.sandbox(commands))) onReply(reply);
}
