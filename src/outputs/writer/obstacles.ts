import { accessSync, constants, lstatSync } from 'node:fs';
import { join, posix } from 'node:path';

/** Gives the first folder on the way to a file through which cmdref must not, or cannot, write. */
export type ObstacleFinder = (path: string) => string | undefined;

/** An obstacle is a file, a symbolic link or a read-only folder, or the place of a planned file. */
export function obstacleFinder(folder: string, planned: Map<string, string>): ObstacleFinder {
  const known = new Map<string, string | undefined>([['.', undefined]]);
  const isObstacle = (path: string): boolean => planned.has(path) || !isUsable(join(folder, path));

  return function obstacleBefore(path): string | undefined {
    const parent = posix.dirname(path);
    if (!known.has(parent))
      known.set(parent, obstacleBefore(parent) ?? (isObstacle(parent) ? parent : undefined));
    return known.get(parent);
  };
}

function isUsable(folder: string): boolean {
  try {
    const stats = lstatSync(folder, { throwIfNoEntry: false });
    if (stats) accessSync(folder, constants.W_OK);
    return stats?.isDirectory() ?? true;
  } catch {
    return false;
  }
}
