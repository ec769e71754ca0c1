import { type Command, type Grammar, isDescribed } from './command.ts';
import {
  type Compatibility,
  describeDifference,
  type Difference,
  type Divergence,
  keywordsOf,
  type Verdicts,
} from './compatibility.ts';
import { routes } from './urls.ts';

export const STANDINGS = {
  full: 'Full',
  partial: 'Partial',
  supported: 'Supported',
  differs: 'Differs',
  missing: 'Missing',
  unconfirmed: 'Not listed',
  extra: 'Extra',
  absent: 'Absent',
} as const;

/** One command on one server. */
export interface Support {
  server: string;
  standing: keyof typeof STANDINGS;
  /** What the standing rests on. Only a probed server has cells of both kinds. */
  basis: 'declared' | 'tried';
  /** The command's keywords that the server lacks. */
  lacks: string[];
  note?: string;
  /** Where the examples of its page went otherwise. */
  divergences: Divergence[];
}

/** A name alone stands for a command that the reference lacks. */
export function supportFinder(compatibility: Compatibility): (command: Command | string) => Support {
  const { name: server, supported, missing, unconfirmed, extra, options } = compatibility;
  const lists = Object.entries({ supported, missing, unconfirmed, extra }) as [
    Support['standing'],
    string[],
  ][];
  const listed = new Map(
    lists.flatMap(([standing, names]) => names.map((name) => [name, standing] as const)),
  );
  const differences = new Map(compatibility.differences.map((found) => [found.command, found]));
  const verdicts = new Map(Object.entries(options ?? {}));
  const byPage = Map.groupBy(compatibility.examples?.differs ?? [], ({ page }) => page);

  return (command) => {
    const name = typeof command === 'string' ? command : command.name;
    const standing = listed.get(name) ?? 'absent';
    const declared: Support = { server, standing, basis: 'declared', lacks: [], divergences: [] };
    if (standing !== 'supported' || typeof command === 'string') return declared;
    const difference = differences.get(name);
    const divergences = byPage.get(routes.command(command.slug)) ?? [];
    if (options) return { server, divergences, ...afterProbe(command, difference, verdicts.get(name)) };
    if (!difference) return declared;
    const lacks = difference.options?.missing ?? [];
    return { ...declared, standing: 'differs', lacks, note: describeDifference(difference) };
  };
}

/** What the server did outweighs what it declares. It is "full" only if no keyword is left in doubt. */
function afterProbe(
  command: Grammar,
  difference: Difference | undefined,
  { accepted, refused, unknown }: Verdicts = { accepted: [], refused: [], unknown: [] },
): Omit<Support, 'server' | 'divergences'> {
  const { missing = [], extra = [] } = difference?.options ?? {};
  const undeclared = missing.filter((keyword) => !accepted.includes(keyword) && !refused.includes(keyword));
  const lacks = [...refused, ...undeclared];
  const inDoubt = unknown.filter((keyword) => !lacks.includes(keyword));
  const isTried = refused.length > 0 || (accepted.length > 0 && undeclared.length === 0);

  const declares = describeDifference({
    ...difference,
    command: command.name,
    options: { missing: isTried ? undeclared : [], extra },
  });
  const named = isTried ? refused : undeclared;
  const notes = [
    named.length > 0 && `no ${named.join(', ')}`,
    inDoubt.length > 0 && `unknown: ${inDoubt.join(', ')}`,
    declares && `declares ${declares}`,
  ];
  const takesAll = isDescribed(command) && accepted.length === keywordsOf(command).length;
  const whole = difference?.arity && !isTried ? 'differs' : takesAll ? 'full' : 'supported';
  return {
    standing: lacks.length > 0 ? 'partial' : whole,
    basis: isTried ? 'tried' : 'declared',
    lacks,
    note: notes.filter(Boolean).join('; ') || undefined,
  };
}
