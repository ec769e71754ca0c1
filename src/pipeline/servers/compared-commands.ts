import { compareWithServer } from '../../analysis/compatibility.ts';
import type { ServerRecord } from '../../model/compatibility.ts';
import type { FinishedReference } from '../../model/finished.ts';
import { routeOf } from '../../model/urls.ts';
import type { ComparedCommand } from '../../server/compare/compare.ts';
import { examplesByPage } from './page-examples.ts';

/** Each command of the reference, with its examples and what a server has shown of it so far. */
export function comparedCommands(
  reference: FinishedReference,
  { declared, tried, replayed }: Pick<ServerRecord, 'declared' | 'tried' | 'replayed'>,
): ComparedCommand[] {
  const { missing, unconfirmed } = compareWithServer(reference, declared);
  const presence = new Map<string, ComparedCommand['onServer']>([
    ...missing.map((name) => [name, 'missing'] as const),
    ...unconfirmed.map((name) => [name, 'unlisted'] as const),
  ]);
  const flags = new Map(declared.map((command) => [command.name, command.flags]));
  const examples = examplesByPage({ ...reference, guides: [] });
  return reference.commands.map((command) => ({
    ...command,
    onServer: presence.get(command.name) ?? 'listed',
    serverFlags: flags.get(command.name) ?? [],
    examples: examples.get(routeOf(command)),
    refused: tried?.find(({ name }) => name === command.name)?.refused,
    replay: replayed?.find(({ page }) => page === routeOf(command)),
  }));
}
