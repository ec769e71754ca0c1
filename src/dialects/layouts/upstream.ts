import { quietly } from '../../model/diagnostic.ts';
import { LIMITS } from '../../model/limits.ts';
import { isLicenseFile } from '../../sources/folder.ts';
import { hasPath, type Source } from '../../sources/source.ts';
import { decodeText } from '../../system/text.ts';
import { oneLine } from '../../text/escape.ts';
import SITES from './upstream-sites.json' with { type: 'json' };

/** Another project may well give a page or two the same path. */
const FEWEST_LANDMARKS = 3;

/**
 * The well-known site that publishes this source, and so has the pages that it lacks. The evidence, best
 * first: it is that site's repository, it has several of that site's own pages (its landmarks), or its
 * licence names the site's owner. The layout is no evidence, since any vendor may have `commands/`.
 */
export function upstreamOf(source: Source): string | undefined {
  const repository = source.hosting?.repo.toLowerCase();
  const isCloned = (name: string): boolean => repository === `https://github.com/${name}`;
  const has = (path: string): boolean => hasPath(source.paths, path);
  const license = licenseText(source);
  const site =
    SITES.find(({ repositories }) => repositories.some(isCloned)) ??
    SITES.find(({ landmarks }) => landmarks.filter(has).length >= FEWEST_LANDMARKS) ??
    SITES.find(({ licenseNames }) => licenseNames.some((name) => license.includes(name)));
  return site?.url;
}

function licenseText(source: Source): string {
  const read = (path: string): string => decodeText(source.read(path, LIMITS.pageBytes), path);
  const texts = source.paths.filter(isLicenseFile).map((path) => quietly(() => read(path)));
  return oneLine(texts.join(' '));
}
