import { posix } from 'node:path';
import { CmdrefError } from '../../model/diagnostic.ts';
import type { Finding } from '../../model/reference.ts';
import { folderOf, type Source } from '../../sources/source.ts';
import { docsPage } from '../../system/paths.ts';
import { plural } from '../../text/data.ts';
import { placeOf } from './find-metadata.ts';
import { type Layout } from './layout.ts';

const MOST_NAMED = 5;
const TEXT_OR_DATA = /\.(mdx?|markdown|rst|adoc|asciidoc|json|ya?ml|toml|def)$/i;

export function findingOf(
  source: Source,
  { metadata, pages, guides }: Layout,
  read: { pages: number; guides: number },
): Finding {
  const guidePlaces = guides
    .filter((place) => place.pages.length > 0)
    .map(({ folder }) => `${folder || '.'}/`);
  const pagePlaces = pages.map((place) =>
    place.folder === undefined ? placeOf(place.pages) : `${place.folder || '.'}/`,
  );
  return {
    source: source.name,
    pages: { count: read.pages, places: pagePlaces },
    guides: { count: read.guides, places: guidePlaces },
    metadata: { count: metadata.length, places: metadata.length > 0 ? [placeOf(metadata)] : [] },
  };
}

/** The refusal of a source in which no command was found. It names what is there. */
export function nothingFound({ name, paths }: Pick<Source, 'name' | 'paths'>): CmdrefError {
  const kinds = Map.groupBy(
    paths.filter((path) => TEXT_OR_DATA.test(path)),
    (path) => posix.join(folderOf(path), `*${posix.extname(path)}`),
  );
  const isLikely = (pattern: string): number => Number(/command|cmd/i.test(pattern));
  const seen = [...kinds]
    .sort(([a, aFiles], [b, bFiles]) => isLikely(b) - isLikely(a) || bFiles.length - aFiles.length)
    .map(([pattern, files]) => (files.length === 1 ? files[0] : `${pattern} (${files.length})`));
  const more = seen.length > MOST_NAMED ? ' and more' : '';
  const saw =
    seen.length > 0
      ? `${seen.slice(0, MOST_NAMED).join(', ')}${more}`
      : `${plural(paths.length, 'file')}, and no Markdown or JSON`;
  return new CmdrefError({
    id: 'source',
    file: name,
    message: `No command was found here. Saw ${saw}. Looked for JSON that describes commands, and for Markdown that gives a command's name and syntax, outside folders of tests and vendored code.`,
    hint: `A page needs a heading with the command's name, and its syntax line beneath. If the metadata is kept elsewhere, add it with --commands. If it or the pages were passed over, name them with the config keys layout.metadata and layout.pages, or pick a subfolder with --path. See ${docsPage('layouts')}.`,
  });
}
