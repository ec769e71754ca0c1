// A command's status on a server, as a reader is told it.
import type { Command } from './command.ts';
import type { CommandStatus, Compatibility } from './compatibility.ts';

export type Status = CommandStatus['status'];

/** In the order of a bar. */
export const STATUS_LABELS: Record<Status, string> = {
  full: 'Full',
  partial: 'Partial',
  differs: 'Differs',
  untried: 'Not tested',
  missing: 'Missing',
};

export const STATUS_MEANINGS: Record<Status, string> = {
  full: 'It was tested, and no difference was found.',
  partial: 'It lacks the options that are named.',
  differs: 'Some call has another reply or effect.',
  untried: 'Its behaviour was not compared.',
  missing: 'The server does not have it.',
};

export const STATUSES = Object.keys(STATUS_LABELS) as Status[];

/** One command on one server. */
export interface Support extends CommandStatus {
  server: string;
  /** The name of the server that gave the expected replies. Without one, the reference did. */
  baseline?: string;
  /** The options that the server refuses or, where they were not tried, does not list. */
  lacks: string[];
}

export function supportFinder(compatibility: Compatibility): (command: Pick<Command, 'name'>) => Support {
  const { name: server, baseline, commands } = compatibility;
  return ({ name }) => {
    const found = commands[name] ?? { status: 'untried' };
    const lacks = [...(found.lacks ?? []), ...(found.undeclared ?? [])];
    return { ...found, server, baseline: baseline?.name, lacks };
  };
}

/** The servers that pages tell of. The baseline is only the measure of the others, unless it is alone. */
export function shownServers(servers: Compatibility[]): Compatibility[] {
  const others = servers.filter(({ isBaseline }) => !isBaseline);
  return others.length > 0 ? others : servers;
}

/** What a status leaves unsaid, such as "No `GT` or `LT`." It is plain text, with code in backticks. */
export function describeSupport({ lacks = [], undeclared = [], reason }: CommandStatus): string {
  const refused = lacks.filter((option) => !undeclared.includes(option));
  const sentences = [
    refused.length > 0 && `No ${anyOf(refused)}.`,
    undeclared.length > 0 && `Does not list ${anyOf(undeclared)}.`,
    reason,
  ];
  return sentences.filter(Boolean).join(' ');
}

function anyOf(options: string[]): string {
  const spans = options.map((option) => `\`${option}\``);
  return new Intl.ListFormat('en-GB', { type: 'disjunction' }).format(spans);
}

/** Calls that show a difference, with the two replies to the last. */
export interface Proof {
  calls: string[];
  /** Who gave `expected`. */
  authority: string;
  expected: string;
  actual: string;
  /** The call is from an example on the command's page, whose earlier calls it may need. */
  isExample: boolean;
}

const REFERENCE = 'This reference';

export function proofsOf({
  differences = [],
  examples = [],
  baseline = REFERENCE,
}: Pick<Support, 'differences' | 'examples' | 'baseline'>): Proof[] {
  return [
    ...differences.map(({ calls, protocol, expected, actual }) => ({
      calls: protocol === 3 ? ['HELLO 3', ...calls] : calls,
      authority: baseline,
      expected,
      actual,
      isExample: false,
    })),
    ...examples.map(({ call, expected, actual }) => ({
      calls: [call],
      authority: REFERENCE,
      expected,
      actual,
      isExample: true,
    })),
  ];
}

export type Tally = Record<Status, number>;

export function tallyOf(cells: Pick<CommandStatus, 'status'>[]): Tally {
  const tally = { full: 0, partial: 0, differs: 0, untried: 0, missing: 0 };
  for (const { status } of cells) tally[status]++;
  return tally;
}

export function totalOf(tally: Tally): number {
  return STATUSES.reduce((sum, status) => sum + tally[status], 0);
}

/** Such as "12 full, 1 differs, 3 missing". */
export function describeTally(tally: Tally): string {
  return STATUSES.filter((status) => tally[status] > 0)
    .map((status) => `${tally[status]} ${countedLabel(status, tally[status])}`)
    .join(', ');
}

export function countedLabel(status: Status, count: number): string {
  return status === 'differs' && count !== 1 ? 'differ' : STATUS_LABELS[status].toLowerCase();
}
