import { existsSync, readdirSync, readFileSync, realpathSync, statSync } from 'node:fs';
import { dirname, join, resolve, sep } from 'node:path';
import { DEFAULTS } from '../../config/options.ts';
import type { Settings } from '../../config/settings.ts';
import { unique } from '../../text/data.ts';
import { CmdrefError } from '../../model/diagnostic.ts';
import type { Reference } from '../../model/reference.ts';
import { readManifest } from '../../outputs/writer/manifest.ts';
import {
  displayPath,
  existingPart,
  isInside,
  MANIFEST_NAME,
  packagePath,
  realPath,
} from '../../system/paths.ts';
import { isFetched, namedPaths } from './first-source.ts';
import { MARKDOWN } from '../../model/urls.ts';

const PAGE_FOLDERS = ['commands', 'docs', 'topics', 'content/commands', 'src/commands'];
const PAGES = "the source's pages in";

/** Refuses, before anything is read or written, an output that would mix with a source or another output. */
export function checkOverlap(folders: string[], settings: Settings): void {
  const { local, commands, sample, cacheDir, path = '' } = settings;
  const sources = [...local, ...commands, ...(sample ? [packagePath('sample')] : [])];
  const guarded = [
    ...sources.map((source) => ({ path: source, what: 'the source' })),
    ...namedFolders(settings).map((named) => ({ path: named, what: PAGES })),
    { path: cacheDir, what: 'the cache' },
  ];
  const usual = local
    .flatMap((folder) => PAGE_FOLDERS.flatMap((name) => [join(folder, name), join(folder, path, name)]))
    .filter((folder) => existsSync(folder))
    .map((folder) => ({ path: folder, what: PAGES }));

  for (const [index, folder] of folders.entries()) {
    const nearest = existingPart(folder);
    if (!statSync(nearest).isDirectory())
      throw refusal(folder, `The output must be a folder, and ${displayPath(nearest)} is a file.`);
    const others = folders
      .filter((_, other) => other !== index)
      .map((other) => ({ path: other, what: 'the other output' }));
    const isHeld = (one: { path: string }): boolean => isInside(realPath(folder), realPath(one.path));
    // A site that was built into `docs` has not become the source's pages.
    const held =
      [...guarded, ...others].find(isHeld) ?? usual.find((one) => isHeld(one) && !isAllOurs(folder));
    if (held) throw holding(folder, held.what, held.path);
  }
}

/** Pages may lie anywhere, so only once they are read is it sure that none is in an output. */
export function checkPagesOutside(outputs: string[], { commands, guides }: Reference): void {
  if (outputs.length === 0) return;
  const files = [
    ...commands.flatMap(({ page, origin }) => [page?.file, origin.file]),
    ...guides.map(({ page }) => page.file),
  ].filter((file) => file !== undefined);
  const places = new Set(
    unique(files)
      .filter((file) => existsSync(file))
      .map((file) => dirname(realpathSync.native(file))),
  );
  for (const folder of outputs) {
    const real = realPath(folder);
    const held = [...places].find((place) => isInside(real, place));
    if (held) throw holding(folder, PAGES, held);
  }
}

/** The Markdown output, if it is there without its manifest: from a commit that left that out, say. */
export function unmarkedOutputs(settings: Settings): string[] {
  const folder = settings.output ?? resolve(DEFAULTS.output);
  const isBelowSource = settings.local.some((source) => source !== folder && isInside(source, folder));
  const isNamed = namedFolders(settings).some((named) => isInside(folder, named));
  if (!isBelowSource || isNamed || existsSync(join(folder, MANIFEST_NAME))) return [];
  const pages = markdownIn(folder).filter((path) => !/^_?index\.md$/.test(path));
  const isGenerated = (path: string): boolean =>
    path.endsWith('/index.md') && /^syntax_str:/m.test(readFileSync(join(folder, path), 'utf8'));
  return pages.length > 0 && pages.every(isGenerated) ? [folder] : [];
}

function namedFolders(settings: Settings): string[] {
  const [first] = settings.local;
  if (first === undefined || settings.sample || isFetched(settings)) return [];
  return namedPaths(settings).map((path) => join(first, path));
}

function isAllOurs(folder: string): boolean {
  if (!existsSync(join(folder, MANIFEST_NAME))) return false;
  const { files } = readManifest(folder);
  return markdownIn(folder).every((path) => files.has(path));
}

function markdownIn(folder: string): string[] {
  try {
    const paths = readdirSync(folder, { recursive: true, encoding: 'utf8' });
    return paths.filter((path) => MARKDOWN.test(path)).map((path) => path.replaceAll(sep, '/'));
  } catch {
    return [];
  }
}

function holding(folder: string, what: string, path: string): CmdrefError {
  return refusal(folder, `This output folder is, or holds, ${what} ${displayPath(path)}.`);
}

function refusal(folder: string, message: string): CmdrefError {
  const hint = 'Give it a folder of its own. Nothing was changed.';
  return new CmdrefError({ id: 'output', file: displayPath(folder), message, hint });
}
