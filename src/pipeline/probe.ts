import type { ServerRecord } from '../model/compatibility.ts';
import type { FinishedReference } from '../model/finished.ts';
import { routeOf, slugOf } from '../model/urls.ts';
import { compareCommands } from '../server/compare/compare.ts';
import { repliesOf } from '../server/compare/observed.ts';
import { exampleReplayer } from '../server/probe/examples.ts';
import { probeOptions } from '../server/probe/options.ts';
import type { Sandbox } from '../server/sandbox.ts';
import { comparedCommands } from './compared-commands.ts';
import { grammarHash, type PageExamples } from './probed-parts.ts';
import type { Run } from './run.ts';
import type { AskedServer } from './servers.ts';

/** `--probe`: tries the options and the examples on one server, and compares it with the baseline if there is one. */
export async function probeServer(
  reference: FinishedReference,
  pages: PageExamples[],
  { sandbox: openSandbox, declared }: AskedServer,
  earlier: ServerRecord | undefined,
  baseline?: Sandbox,
): Promise<Pick<ServerRecord, 'tried' | 'replayed' | 'compared'>> {
  const { commands, guides, omitted } = reference;
  // What lies outside this build, as in a subset, is kept for the builds that have it.
  const [outside, built] = [new Set(omitted), new Set([...commands, ...guides].map(routeOf))];
  const tried = earlier?.tried?.filter(({ name }) => outside.has(slugOf(name))) ?? [];
  const compared = earlier?.compared?.filter(({ name }) => outside.has(slugOf(name))) ?? [];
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

  const results = await compareCommands(
    baseline,
    sandbox,
    comparedCommands(reference, { declared, tried, replayed }),
  );
  for (const command of commands) {
    const result = results.get(command.name);
    if (result) compared.push({ name: command.name, grammar: grammarHash(command), ...result });
  }
  return { tried, replayed, compared };
}

/** Only the baseline's replies can show a fault of the reference. Another server's are differences. */
export async function tellBaselineReplies(
  { onReply }: Run,
  { commands }: FinishedReference,
  probed: AskedServer[],
): Promise<void> {
  const baseline = probed.find(({ isBaseline }) => isBaseline);
  if (!onReply || !baseline) return;
  for (const reply of repliesOf(await baseline.sandbox(commands))) onReply(reply);
}
