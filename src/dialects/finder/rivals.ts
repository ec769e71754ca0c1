import type { Report } from '../../model/diagnostic.ts';
import { folderOf, type Source } from '../../sources/source.ts';
import { ambiguous, type Candidate as Place } from '../layouts/places.ts';
import type { Candidate } from './candidate.ts';

/**
 * Two places with mostly the same commands are two versions of one reference. It is an error to have to
 * choose, unless one is the `usual` folder. The folders that give way to that one are returned.
 */
export function rivalFolders(
  source: Source,
  commands: Candidate[],
  usual: string | undefined,
  report: Report,
): string[] {
  const written = commands.filter(({ shape, file }) => shape !== 'row' && file.kind !== 'readme');
  // A file that is named for commands is no rival of a folder that is, nor a guide of either.
  const ranks = [
    written.filter(({ file }) => file.folder !== undefined),
    written.filter(({ file }) => file.kind === 'commands'),
    written.filter(({ file }) => file.kind === 'guide'),
  ];
  const top = ranks.find((rank) => rank.length > 0) ?? [];
  const places = [...Map.groupBy(top, ({ file }) => file.folder ?? folderOf(file.page.path))].map(
    ([path, inside]): Place => ({ path, files: [], names: new Set(inside.map(({ name }) => name)) }),
  );
  const largest = places.reduce((most, { names }) => Math.max(most, names.size), 0);
  const main = places.filter(({ names }) => 2 * names.size >= largest);
  const rivals = main.filter((place) => main.some((other) => other !== place && areAlike(place, other)));
  if (rivals.length === 0) return [];
  if (!rivals.some(({ path }) => path === usual)) throw ambiguous(source, 'pages', rivals);

  const unused = rivals.map(({ path }) => path).filter((path) => path !== usual);
  for (const path of unused) {
    report({
      id: 'unused-file',
      file: source.describe(path),
      message: `This folder has pages of the same commands. They were not used as such: the pages are in ${usual}/.`,
      hint: 'Name all the folders of pages with the config key layout.pages.',
    });
  }
  return unused;
}

function areAlike(a: Place, b: Place): boolean {
  return 2 * a.names.intersection(b.names).size >= Math.max(a.names.size, b.names.size);
}
