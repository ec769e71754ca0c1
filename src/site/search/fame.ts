import type { FinishedCommand } from '../../model/finished.ts';
import { routes } from '../../model/urls.ts';
import COMMON from './common-commands.json' with { type: 'json' };

/** Each well-known command's place within its family, from 0. */
const PLACES = new Map(
  Object.values(COMMON).flatMap((family) => family.split(', ').map((name, place) => [name, place] as const)),
);

/** Well-known commands first, then those that most pages link to, then the shorter names. Deprecated ones last. */
export function byFame(commands: FinishedCommand[]): FinishedCommand[] {
  const links = Map.groupBy(
    commands.flatMap(({ mentions }) => mentions),
    (route) => route,
  );
  const linksTo = ({ slug }: FinishedCommand): number => links.get(routes.command(slug))?.length ?? 0;
  const placeOf = ({ name }: FinishedCommand): number => PLACES.get(name) ?? PLACES.size;
  return commands.toSorted(
    (a, b) =>
      Number(a.deprecated) - Number(b.deprecated) ||
      placeOf(a) - placeOf(b) ||
      linksTo(b) - linksTo(a) ||
      a.name.length - b.name.length,
  );
}

export function isCommon(name: string): boolean {
  return PLACES.has(name);
}
