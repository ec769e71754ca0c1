import { folderOf } from './source.ts';

/** As many as Linux follows in one path. */
const MOST_LINKS = 40;

/**
 * Follows links that the system does not know of, as it would. `targetOf` gives a link's target, and
 * nothing for any other path. A path that leaves the source, loops or meets an empty target leads nowhere.
 */
export function followLinks(
  path: string,
  targetOf: (path: string) => string | undefined,
): string | undefined {
  const waiting = path.split('/').reverse();
  let reached = '';
  let followed = 0;
  for (let name = waiting.pop(); name !== undefined; name = waiting.pop()) {
    if (name === '' || name === '.') continue;
    if (name === '..') {
      if (reached === '') return undefined;
      reached = folderOf(reached);
      continue;
    }
    const next = reached ? `${reached}/${name}` : name;
    const target = targetOf(next);
    if (target === undefined) reached = next;
    else if (++followed > MOST_LINKS || /^(\/|$)/.test(target)) return undefined;
    else waiting.push(...target.split('/').reverse());
  }
  return reached;
}
