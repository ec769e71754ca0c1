// Chooses the files in which commands are looked for, by their paths alone.
import type { PassedOver } from '../../model/account.ts';
import type { Report } from '../../model/diagnostic.ts';
import { MARKDOWN } from '../../model/urls.ts';
import type { Source } from '../../sources/source.ts';
import { filesBelow, type PagePlace, privatePart } from './layout.ts';
import { isAside, withoutTranslations } from './places.ts';

export interface PlacesToSearch {
  /** Folders that are named for commands, or what the config file names. */
  named: PagePlace[];
  /** The one among them where Redis and Valkey keep their pages. */
  usual?: string;
  /** READMEs, guides and other Markdown files. */
  others: string[];
  /** Folders that are named for commands, and were not opened. */
  skipped: PassedOver[];
}

const USUAL_FOLDERS = ['content/commands', 'commands'];
/** `commands`, `02-command-reference` or `server_commands`, and the path that leads to it. */
const COMMANDS_FOLDER =
  /^(.*?\/)??_?(\d+[-_.])?(\w+[-_](?=commands))?(commands?|cmds?)([-_ ](reference|ref|docs|list|pages))?(?=\/)/i;
const NAMED_FOR_COMMANDS = /(command(?![-_ ]?line)|cmd|命令)[^/]*$|(^|\/)(api|reference)\.\w+$/i;
const README = /^([^/]+\/)?readme\.\w+$/i;
const IN_DOCS =
  /(^|\/)(docs?|documentation|content|wiki|website|site|pages|manual|reference|api|topics|guides)\/|^[^/]+$/i;
const NOT_REFERENCE =
  /(^|\/)(change(log|s)|history|news|release[-_ ]?notes|releases|contributing|code_of_conduct|security|licen[cs]e|todo)[^/]*(\/|$)/i;
/** Outside the folders of commands, this many files are opened, the likeliest first. */
const MOST_OPENED = 1000;
const KINDS = ['commands', 'readme', 'guide', 'stray'] as const;

const SET_ASIDE = {
  rule: 'set-aside',
  reason: 'The folder lies among tests, examples, vendored code, older versions or translations.',
  isDoubtful: false,
  text: '',
};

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

/** What the path of a file outside the folders of commands says that it is. */
export function kindOfFile(path: string): (typeof KINDS)[number] {
  if (NAMED_FOR_COMMANDS.test(path)) return 'commands';
  if (README.test(path)) return 'readme';
  return IN_DOCS.test(path) ? 'guide' : 'stray';
}

/** Of a source that is `partial`, a part of a larger site, the guides are not searched. */
export function placesToSearch(source: Source, partial: boolean, report: Report): PlacesToSearch {
  const markdown = source.paths.filter((path) => MARKDOWN.test(path));
  const usual = usualFolder(markdown);
  const byFolder = Map.groupBy(markdown, (path) => COMMANDS_FOLDER.exec(path)?.[0]);
  const all = [...byFolder.keys()].filter((path) => path !== undefined);
  const kept = withoutTranslations(all.filter((path) => !isAside(`${path}/`)).map((path) => ({ path })));
  const folders = new Set([usual ?? [], kept.map(({ path }) => path)].flat());

  const loose = (byFolder.get(undefined) ?? [])
    .filter((path) => !isAside(path) && !NOT_REFERENCE.test(path) && privatePart(path) === undefined)
    .map((path) => ({ path, rank: KINDS.indexOf(kindOfFile(path)), depth: path.split('/').length }));
  const others = withoutTranslations(loose)
    .filter(({ rank }) => !partial || rank < KINDS.indexOf('guide'))
    .sort((a, b) => a.rank - b.rank || a.depth - b.depth)
    .map(({ path }) => path);
  const [firstUnopened] = others.slice(MOST_OPENED);
  if (firstUnopened !== undefined && folders.size === 0) {
    report({
      id: 'passed-over',
      file: source.describe(firstUnopened),
      message: `Only the ${MOST_OPENED} likeliest files were searched for commands. This one and ${others.length - MOST_OPENED - 1} more were not.`,
      hint: 'Name the places of the commands in the config file, such as: layout: { pages: [docs/reference] }',
    });
  }
  return {
    named: [...folders].map((folder) => placeAt(source.paths, folder)),
    usual,
    others: others.slice(0, MOST_OPENED).sort(),
    skipped: all
      .filter((path) => !folders.has(path))
      .map((path) => ({ ...SET_ASIDE, name: `${path}/`, file: source.describe(path) })),
  };
}
