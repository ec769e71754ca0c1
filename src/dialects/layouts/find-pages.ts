import { quietly, type Report } from '../../model/diagnostic.ts';
import { folderOf, type Source } from '../../sources/source.ts';
import { identify } from '../pages/identify.ts';
import { findListed } from '../pages/listed-commands.ts';
import { isDotted, type KnownCommands, knownCommands } from '../pages/names.ts';
import { readDocument } from '../pages/read-document.ts';
import { filesBelow, INDEX_FILE, type PagePlace, privatePart, stemOf } from './layout.ts';
import { ambiguous, type Candidate, isAside, withoutTranslations } from './places.ts';
import { MARKDOWN } from '../../model/urls.ts';

/** Where Redis and Valkey keep their pages. */
const USUAL_FOLDERS = ['content/commands', 'commands'];
const COMMANDS_FOLDER =
  /^(.*?\/)??_?(\d+[-_.])?(\w+[-_](?=commands))?(commands?|cmds?)([-_ ](reference|ref|docs|list|pages))?(?=\/)/i;
const NAMED_FILE = /(command|cmd|(^|[/_-])(api|reference)[._-])[^/]*$/i;
const IN_DOCS = /(^|\/)(docs?|documentation|content|wiki|website|site|pages|manual|reference|api)\/|^[^/]+$/i;
const NOT_REFERENCE =
  /(^|\/)(change(log|s)|history|news|release[-_ ]?notes|releases|contributing|code_of_conduct|security|licen[cs]e|todo)[^/]*(\/|$)/i;
/** With no folder named for commands, this many files are opened, the likeliest first. */
const MOST_OPENED = 1000;
/** So many pages of a folder tell whether they are about commands. */
const SAMPLE = 12;
const NONE = knownCommands(new Map());

export function usualFolder(paths: string[]): string | undefined {
  return USUAL_FOLDERS.find((folder) =>
    filesBelow(paths, folder).some((path) => MARKDOWN.test(path) && !/^commands\/readme\.md$/i.test(path)),
  );
}

export function placeAt(paths: string[], folder: string): PagePlace {
  const files = filesBelow(paths, folder);
  return {
    folder,
    pages: files.filter((path) => MARKDOWN.test(path)),
    others: files.filter((path) => !MARKDOWN.test(path)),
  };
}

/** A folder named for commands, or else the files that read as their pages. */
export function findPages(source: Source, known: KnownCommands, report: Report): PagePlace[] {
  const markdown = source.paths.filter((path) => MARKDOWN.test(path));
  const usual = usualFolder(markdown);
  const folders = namedFolders(source, markdown, known, usual);
  if (usual !== undefined) {
    for (const { path } of folders) {
      report({
        id: 'unused-file',
        file: source.describe(path),
        message: `This folder has pages of commands too. They were not used as such: the pages are in ${usual}/.`,
        hint: 'Name all the folders of pages with the config key layout.pages.',
      });
    }
    return [placeAt(source.paths, usual), ...readmeWithMore(source, usual, known)];
  }
  const described = folders.filter(({ names }) => [...names].some(known.metadataOf));
  const rivals = described.length > 0 ? described : folders;
  if (rivals.length > 1) throw ambiguous(source, 'pages', rivals);
  const [chosen] = rivals;
  if (chosen) return [placeAt(source.paths, chosen.path), ...readmeWithMore(source, chosen.path, known)];
  return scatteredPages(source, markdown, known);
}

/** A README beside a folder of pages counts too, if it has commands that the folder lacks. */
function readmeWithMore(source: Source, folder: string, known: KnownCommands): PagePlace[] {
  const readme = source.paths.find((path) => /^readme\.(mdx?|markdown)$/i.test(path));
  const names = readme === undefined ? [] : namesIn(source, readme, known);
  if (readme === undefined || names.length === 0) return [];
  const paged = new Set(
    placeAt(source.paths, folder).pages.flatMap((path) => namesIn(source, path, known, folder)),
  );
  return names.every((name) => paged.has(name)) ? [] : [{ pages: [readme], others: [] }];
}

function namedFolders(source: Source, markdown: string[], known: KnownCommands, usual?: string): Candidate[] {
  const byFolder = Map.groupBy(markdown, (path) => COMMANDS_FOLDER.exec(path)?.[0]);
  const named = [...byFolder].flatMap(([path, files]) =>
    path === undefined || path === usual || isAside(`${path}/`) ? [] : [{ path, files }],
  );
  const holding = withoutTranslations(named).filter(({ path, files }) => {
    const step = Math.ceil(files.length / SAMPLE);
    return files.some((file, index) => index % step === 0 && namesIn(source, file, known, path).length > 0);
  });
  // The names only settle a choice, and a large folder is slow to read twice.
  const hasChoice = usual === undefined && holding.length > 1;
  return holding.map(({ path, files }) => ({
    path,
    files,
    names: new Set(hasChoice ? files.flatMap((file) => namesIn(source, file, known, path)) : []),
  }));
}

function scatteredPages(source: Source, markdown: string[], known: KnownCommands): PagePlace[] {
  const likelihood = (path: string): number => Number(NAMED_FILE.test(path)) - path.split('/').length;
  const likely = markdown
    .filter(
      (path) =>
        IN_DOCS.test(path) || NAMED_FILE.test(path) || (INDEX_FILE.test(path) && path.split('/').length <= 3),
    )
    .filter((path) => !isAside(path) && !NOT_REFERENCE.test(path) && privatePart(path) === undefined)
    .sort((a, b) => likelihood(b) - likelihood(a))
    .slice(0, MOST_OPENED);
  const opened = withoutTranslations(likely.sort().map((path) => ({ path })));
  const candidatesBy = (namesOf: (path: string) => string[]): Candidate[] =>
    opened
      .map(({ path }) => ({ path, files: [path], names: new Set(namesOf(path)) }))
      .filter(({ names }) => names.size > 0);
  const headed = candidatesBy((path) =>
    namesIn(source, path, known, NAMED_FILE.test(path) ? folderOf(path) : undefined),
  );
  const found = headed.length > 0 ? headed : candidatesBy((path) => namesListedIn(source, path, known));
  const described = found.filter(({ names }) => [...names].some(known.metadataOf));
  const [best, ...others] = places(described.length > 0 ? described : found).sort(
    (a, b) => b.names.size - a.names.size,
  );
  if (!best) return [];

  // A README often repeats some of the reference, and a guide may explain a command or two.
  const isReadme = ({ files }: Candidate): boolean => files.length === 1 && /^readme\./i.test(files[0] ?? '');
  const close = [best, ...others.filter(({ names }) => 2 * names.size > best.names.size)];
  const rivals = close.length > 1 ? close.filter((place) => !isReadme(place)) : close;
  const [chosen = best] = rivals;
  if (rivals.length > 1) throw ambiguous(source, 'pages', rivals);
  const folder = placeAt(source.paths, chosen.path);
  const isMostlyPages = chosen.files.length > 1 && 2 * chosen.files.length > folder.pages.length;
  const isOwnFolder =
    chosen.path !== '' ||
    source.paths.every((path) => !path.includes('/') || MARKDOWN.test(path) || path.includes('_category_'));
  return [isMostlyPages && isOwnFolder ? folder : { pages: chosen.files, others: [] }];
}

/** The files of a folder are one place, and so are neighbouring folders that have different commands. */
function places(files: Candidate[]): Candidate[] {
  const join = (path: string, parts: Candidate[]): Candidate =>
    parts.length === 1 && parts[0]
      ? parts[0]
      : {
          path,
          files: parts.flatMap((part) => part.files),
          names: new Set(parts.flatMap(({ names }) => [...names])),
        };
  const folders = [...Map.groupBy(files, ({ path }) => folderOf(path))];
  const parents = new Set(folders.map(([folder]) => folderOf(folder)));
  const families = Map.groupBy(folders, ([folder]) =>
    folder !== '' && parents.has(folder) ? folder : folderOf(folder),
  );
  return [...families].flatMap(([parent, members]) => {
    const parts = members.map(([folder, inside]) => join(folder, inside));
    const whole = join(parent, parts);
    const total = parts.reduce((sum, { names }) => sum + names.size, 0);
    const areGroups =
      whole.names.size > 0.75 * total &&
      (parent !== '' || members.every(([folder]) => !/^(docs?)?$/.test(folder)));
    return areGroups ? [whole] : parts;
  });
}

/** Outside a folder or file that is named for commands, a name alone is too little: `docs/info.md` is not INFO's. */
function namesIn(source: Source, path: string, known: KnownCommands, folder?: string): string[] {
  const page = quietly(() => readDocument(source, path));
  const stem = stemOf(path, folder);
  // A page that cannot be read is reported later, if its place is chosen.
  if (!page) return folder !== undefined && known.find(stem) ? [stem] : [];
  const { name, by, sections } = identify(page, stem, known);
  const isPlain =
    by !== 'metadata' ||
    folder !== undefined ||
    isDotted(stem) ||
    identify(page, stem, NONE).name !== undefined;
  const shared = sections.filter(({ isEvident }) => isEvident || folder !== undefined);
  return [...(name !== undefined && isPlain ? [name] : []), ...shared.map((section) => section.name)];
}

/** Lists and tables are weak evidence, so they count only in a README or a file named for commands. */
function namesListedIn(source: Source, path: string, known: KnownCommands): string[] {
  if (!NAMED_FILE.test(path) && !/^readme\./i.test(path)) return [];
  const page = quietly(() => readDocument(source, path));
  return page ? findListed(page, known).map(({ name }) => name) : [];
}
