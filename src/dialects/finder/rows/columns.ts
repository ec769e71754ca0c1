import { labelOf } from '../../pages/labels.ts';
import { topicOf } from '../topics.ts';
import { looksLikeName, markIn, plain } from './cells.ts';
import type { Grid } from './grids.ts';

/** What a column holds. A `mark` is a yes or a no to a question that its title does not make plain. */
export type Role =
  'name' | 'syntax' | 'arguments' | 'description' | 'since' | 'group' | 'support' | 'mark' | 'other';

/** The first that fits a title wins. */
const TITLES: [Role, RegExp][] = [
  ['group', /^(command )?(family|group|category|type|data ?type|分类|类别|类型)$/],
  ['support', /support|implement|status|works|compatib|^available$|^done|状态|支持|兼容/],
  ['since', /since|^version|added|introduced|版本/],
  ['description', /^desc|description|summary|meaning|purpose|^what |说明|描述|功能|含义/],
  ['arguments', /^(arguments|args|parameters|params|参数)$/],
  ['other', /^(notes?|remarks?|comments?|limit\w*|examples?|returns?|reply|备注)$/],
  // A yes or a no under these is a trait of a command that works.
  [
    'other',
    /write|read|block|admin|atomic|fast|slow|multi|cluster|script|transaction|persist|replicat|deprecated|flag/,
  ],
];
/** A column of sentences has at least so many characters in most cells. */
const SHORTEST_SENTENCE = 12;

/** The role of each column, by its title or else by its cells. With no column of names, nothing. */
export function rolesOf({ titles, rows }: Grid): Role[] | undefined {
  const width = rows.reduce((most, { cells }) => Math.max(most, cells.length), titles.length);
  const roles = Array.from({ length: width }, (_, at) => roleOfTitle(plain(titles[at] ?? '')));
  const mostCells = (at: number, test: (cell: string) => boolean): boolean => {
    const filled = rows.flatMap(({ cells }) => cells[at] || []);
    return 2 * filled.filter(test).length > filled.length;
  };
  const find = (test: (cell: string) => boolean): number[] =>
    roles.flatMap((role, at) => (role === undefined && mostCells(at, test) ? [at] : []));

  if (!roles.includes('name')) {
    const [first = roles.indexOf('syntax')] = find(looksLikeName).filter((at) => at < 2);
    if (first === -1) return undefined;
    roles[first] = 'name';
  }
  for (const at of find((cell) => markIn(cell) !== undefined)) roles[at] = 'mark';
  const sentences = find((cell) => cell.length >= SHORTEST_SENTENCE && /\s|\P{ASCII}/u.test(cell)).at(-1);
  // In code with no header, what ends a line is a remark on it.
  const described = titles.length === 0 && roles.at(-1) === undefined ? width - 1 : sentences;
  if (described !== undefined && !roles.includes('description')) roles[described] = 'description';
  return roles.map((role) => role ?? 'other');
}

function roleOfTitle(title: string): Role | undefined {
  const label = labelOf(title);
  if (label === 'syntax' || label === 'description' || label === 'since') return label;
  const role = TITLES.find(([, pattern]) => pattern.test(title.toLowerCase()))?.[0];
  // "Supported commands" heads the names, and "Command support" does not.
  const endsInCommand = topicOf(title.split(' ').at(-1) ?? '') === 'commands';
  if (endsInCommand || (role === undefined && topicOf(title) === 'commands')) return 'name';
  return role ?? (label ? 'other' : undefined);
}
