// Each command's status on a server, from all that is known of it there.
import type { CommandResult } from './behaviour.ts';
import type { Command } from './command.ts';
import type { CommandStatus, Compatibility, Divergence } from './compatibility.ts';
import { routes } from './urls.ts';

type Evidence = Omit<Compatibility, 'commands'>;

/** What a record may have besides a server's declarations, keywords and examples. All are by command name. */
export interface MoreEvidence {
  compared?: Map<string, CommandResult>;
  /** The baseline's verdicts on keywords. One that it refuses too is no difference. */
  baselineOptions?: Compatibility['options'];
  notes?: Map<string, string>;
}

export function statusesOf(
  commands: Pick<Command, 'name' | 'slug'>[],
  evidence: Evidence,
  { compared, baselineOptions, notes }: MoreEvidence = {},
): Compatibility['commands'] {
  const resultOf = resultFinder(evidence, compared);
  const declaredGaps = new Map(evidence.differences.map(({ command, options }) => [command, options]));
  const examplesByPage = Map.groupBy(evidence.examples?.differs ?? [], ({ page }) => page);

  const statusOf = (name: string, slug: string): CommandStatus => {
    const result = resultOf(name);
    if (result.status === 'missing') return result;
    const { accepted = [], refused = [] } = evidence.options?.[name] ?? {};
    const excused = baselineOptions?.[name]?.refused ?? [];
    const lacks = refused.filter((keyword) => !excused.includes(keyword));
    const examples = (examplesByPage.get(routes.command(slug)) ?? []).map(({ page: _page, ...rest }) => rest);
    const untold = examples.filter((example) => !isAmongDifferences(example, result));
    const status = withFindings(result, lacks, untold);
    if (result.status !== 'untried') return status;
    const undeclared = (declaredGaps.get(name)?.missing ?? []).filter(
      (keyword) => !accepted.includes(keyword) && !refused.includes(keyword),
    );
    return undeclared.length > 0 ? { ...status, undeclared } : status;
  };

  return Object.fromEntries(
    commands.map(({ name, slug }) => {
      const note = notes?.get(name);
      return [name, { ...statusOf(name, slug), ...(note && { note }) }];
    }),
  );
}

/** What was tried outweighs what the server declares, which can only make a command `missing`. */
function resultFinder(
  evidence: Evidence,
  compared: MoreEvidence['compared'],
): (name: string) => CommandResult {
  const [missing, unconfirmed] = [new Set(evidence.missing), new Set(evidence.unconfirmed)];
  return (name) => {
    const result = compared?.get(name);
    if (result && result.status !== 'untried') return result;
    if (missing.has(name)) return { status: 'missing' };
    if (!unconfirmed.has(name)) return result ?? { status: 'untried' };
    return {
      status: 'untried',
      reason: 'The server does not list its subcommands, so it may lack this one.',
    };
  };
}

/** With no baseline the examples stand in for one, so a comparison may have told of them already. */
function isAmongDifferences({ call, actual }: Divergence, { differences = [] }: CommandResult): boolean {
  return differences.some((found) => found.calls.at(-1) === call && found.actual === actual);
}

/** A refused keyword makes a command `partial` at best, and an example with another reply makes it differ. */
function withFindings(result: CommandResult, refused: string[], examples: Divergence[]): CommandStatus {
  if (refused.length + examples.length === 0) return result;
  const { reason: _reason, ...rest } = result;
  const lacks = [...new Set([...(result.lacks ?? []), ...refused])];
  return {
    ...rest,
    status: examples.length > 0 || result.status === 'differs' ? 'differs' : 'partial',
    ...(lacks.length > 0 && { lacks }),
    ...(examples.length > 0 && { examples }),
  };
}
