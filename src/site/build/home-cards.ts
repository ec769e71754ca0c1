// The home page's cards: which groups come first, and which commands stand for each.
import { isAdministrative } from '../../model/command.ts';
import type { FinishedCommand, FinishedReference } from '../../model/finished.ts';
import { listOf } from '../../text/data.ts';
import type { HomePage } from '../page-data.ts';
import COMMON from '../search/common-commands.json' with { type: 'json' };
import { byFame, isCommon } from '../search/fame.ts';
import LEADING from './leading-families.json' with { type: 'json' };
import { linkTo } from './rows.ts';

const COMMANDS_ON_A_CARD = 4;
const EVERYDAY_VERB = /(SET|GET|ADD|PUT|INSERT|CREATE|QUERY|SEARCH|LIST)$/;
/** `PFDEBUG`, `PFSELFTEST` or `FT._LIST`. */
const INTERNAL_NAME = /DEBUG|SELFTEST|(^|[. ])_/;
const INTERNAL_SUMMARY = /\binternal (\w+ )?command|\bfor (internal|debugging|testing)\b/i;

/** For each well-known command, the place of its family among those that people use most. */
const FAMILY_PLACES = new Map(
  Object.entries(COMMON).flatMap(([family, names]) => {
    const place = LEADING.includes(family) ? LEADING.indexOf(family) : LEADING.length;
    return names.split(', ').map((name) => [name, place] as const);
  }),
);

/**
 * Well-known groups go by use, and the others by size. Those others lead where they hold most of the
 * commands: a vendor's readers come for what is its own, and not for PING.
 */
export function homeCards({ commands, groups }: FinishedReference): HomePage['groups'] {
  const byGroup = Map.groupBy(byFame(commands), ({ group }) => group);
  const all = groups.map((group) => {
    const members = byGroup.get(group.id) ?? [];
    return { group, members, place: familyPlaceOf(members) };
  });
  const bySize = all.sort((a, b) => b.members.length - a.members.length);
  const known = bySize
    .filter(({ place }) => place !== undefined)
    .sort((a, b) => (a.place ?? 0) - (b.place ?? 0));
  const own = bySize.filter(({ place }) => place === undefined);
  const isMostlyOwn = own.flatMap(({ members }) => members).length * 2 > commands.length;
  return (isMostlyOwn ? [...own, ...known] : [...known, ...own]).map(({ group, members, place }) => ({
    ...group,
    count: members.length,
    bestKnown: featured(members, place).map(linkTo),
  }));
}

/** A card of strings shows INCR before SETBIT, and a vendor's shows EXSET before EXCAD. */
function featured(members: FinishedCommand[], place: number | undefined): FinishedCommand[] {
  const rankOf = ({ name }: FinishedCommand): number => {
    if (isCommon(name)) return FAMILY_PLACES.get(name) === place ? 0 : 1;
    return EVERYDAY_VERB.test(name) ? 2 : 3;
  };
  return members
    .filter(isForEveryone)
    .sort((a, b) => rankOf(a) - rankOf(b))
    .slice(0, COMMANDS_ON_A_CARD);
}

/** The place of the family that most of a group's well-known commands belong to. */
function familyPlaceOf(members: FinishedCommand[]): number | undefined {
  const places = members.flatMap(({ name }) => FAMILY_PLACES.get(name) ?? []);
  const [commonest] = [...Map.groupBy(places, (place) => place).values()].sort((a, b) => b.length - a.length);
  return commonest?.[0];
}

function isForEveryone(command: FinishedCommand): boolean {
  const { name, summary, hidden, deprecated, metadata } = command;
  if (hidden || deprecated) return false;
  if (isCommon(name)) return true;
  const isSystemCommand = listOf(metadata.doc_flags).some((flag) => String(flag).toLowerCase() === 'syscmd');
  const isInternal = isSystemCommand || INTERNAL_NAME.test(name) || INTERNAL_SUMMARY.test(summary);
  return !isInternal && !isAdministrative(command);
}
