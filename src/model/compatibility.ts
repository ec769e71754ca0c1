/** What one server declares of the reference's commands. It is not a test of behaviour. */
export interface Compatibility {
  /** The name that the user gave it. */
  name: string;
  /** Such as "Redis 7.0.15", if it tells. */
  product?: string;
  supported: string[];
  missing: string[];
  /** Subcommands of a container that it has, where it lists no subcommands at all. */
  unconfirmed: string[];
  /** Its commands that the reference lacks. */
  extra: string[];
  /** Among the supported. */
  differences: Difference[];
}

export interface Difference {
  command: string;
  arity?: { reference: number; server: number };
  flags?: Gap;
  options?: Gap;
}

/** What the server lacks, and what only it has. */
export interface Gap {
  missing: string[];
  extra: string[];
}

export const STANDINGS = {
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
  note?: string;
}

export function supportFinder({
  name: server,
  supported,
  missing,
  unconfirmed,
  extra,
  differences,
}: Compatibility): (command: string) => Support {
  const lists = Object.entries({ supported, missing, unconfirmed, extra }) as [
    Support['standing'],
    string[],
  ][];
  const found = new Map<string, Support>([
    ...lists.flatMap(([standing, names]) => names.map((name) => [name, { server, standing }] as const)),
    ...differences.map(
      (difference) =>
        [difference.command, { server, standing: 'differs', note: describeDifference(difference) }] as const,
    ),
  ]);
  return (command) => found.get(command) ?? { server, standing: 'absent' };
}

export function describeDifference({ arity, flags, options }: Difference): string {
  const gap = (noun: string, { missing = [], extra = [] }: Partial<Gap> = {}): string[] =>
    Object.entries({ no: missing, extra }).flatMap(([how, names]) =>
      names.length > 0 ? [`${how} ${noun}${names.length > 1 ? 's' : ''} ${names.join(', ')}`] : [],
    );
  return [
    ...gap('option', options),
    ...(arity ? [`arity ${arity.server}, not ${arity.reference}`] : []),
    ...gap('flag', flags),
  ].join('; ');
}

export function summarize({ supported, missing, unconfirmed, extra, differences }: Compatibility): string {
  const unlisted = unconfirmed.length > 0 ? `, ${unconfirmed.length} not listed` : '';
  return `${supported.length} supported (${differences.length} with differences), ${missing.length} missing${unlisted}, ${extra.length} extra`;
}
