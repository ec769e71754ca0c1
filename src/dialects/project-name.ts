import { parseJson } from '../formats/json.ts';
import { parseToml } from '../formats/toml.ts';
import { parseYaml } from '../formats/yaml.ts';
import { quietly } from '../model/diagnostic.ts';
import { LIMITS } from '../model/limits.ts';
import { hasPath, type Source } from '../sources/source.ts';
import { decodeText } from '../system/text.ts';
import { isData, textOf } from '../text/data.ts';
import { readmeOpening } from './project-name/readme.ts';
import { nameInSlug, nameInTitle, spellingIn } from './project-name/titles.ts';

/** A file that may state a name, and the keys that lead to it. */
type Setting = [file: string, ...keys: string[]];

const SITE_FOLDERS = ['', 'website/', 'site/', 'docs/', 'doc/'];
const SITE_TITLES: Setting[] = [
  ...['js', 'ts', 'mjs', 'mts'].flatMap((extension): Setting[] => [
    [`docusaurus.config.${extension}`, 'title'],
    [`astro.config.${extension}`, 'title'],
  ]),
  ['mkdocs.yml', 'site_name'],
  ['mkdocs.yaml', 'site_name'],
  ['hugo.toml', 'title'],
  ['hugo.yaml', 'title'],
  ['config.toml', 'title'],
  ['_config.yml', 'title'],
  ['book.toml', 'book', 'title'],
];
const PACKAGE_NAMES: Setting[] = [
  ['Cargo.toml', 'package', 'name'],
  ['pyproject.toml', 'project', 'name'],
  ['package.json', 'name'],
];
const README = /^readme(\.(mdx?|markdown))?$/i;

/**
 * What the project calls itself, such as "JarDB", or nothing if no file says so.
 * The folder's name is no evidence: it differs from one checkout to the next.
 */
export function projectName(source: Source): string | undefined {
  const siteTitle = SITE_FOLDERS.flatMap((folder) => statedIn(source, folder, SITE_TITLES))
    .map(nameInTitle)
    .find(Boolean);
  if (siteTitle) return siteTitle;

  const readme = readmeOpening(textIn(source, source.paths.find((path) => README.test(path)) ?? ''));
  const slug = [source.hosting?.repo ?? '', ...statedIn(source, '', PACKAGE_NAMES)]
    .map(nameInSlug)
    .find(Boolean);
  // The repository `jardb` is spelled as its README has it: "JarDB".
  const spelled = slug && spellingIn(readme.text, slug);
  return nameInTitle(readme.title ?? '') ?? spelled ?? nameInTitle(readme.subject ?? '') ?? slug;
}

/** A file that cannot be read names nothing, and is no fault of the reference. */
function statedIn(source: Source, folder: string, settings: Setting[]): string[] {
  return settings.flatMap(([file, ...keys]) => {
    const text = textIn(source, folder + file);
    if (text === '') return [];
    let value = quietly(() => parseSettings(text, file));
    for (const key of keys) value = isData(value) ? value[key] : undefined;
    return textOf(value) ?? [];
  });
}

function parseSettings(text: string, file: string): unknown {
  const start = { file, line: 1 };
  if (file.endsWith('.json')) return parseJson(text, file).value;
  if (file.endsWith('.toml')) return parseToml(text, start);
  if (!/\.ya?ml$/.test(file)) return { title: titleInScript(text) };
  // MkDocs' files have Python's tags further down, so only the lines that could name the site are parsed.
  return parseYaml(text.match(/^(site_name|title):.*/gm)?.join('\n') ?? '', start, 'source');
}

/** A script is never run. The site's `title` is the least indented one, and counts only if it is a plain string. */
function titleInScript(script: string): string | undefined {
  const titles = [...script.matchAll(/^([ \t]*)title[:,](.*)/gm)];
  const [outermost] = titles.sort(([, a = ''], [, b = '']) => a.length - b.length);
  return /^ *(['"`])([^'"`$\\]*)\1 *(,|$)/.exec(outermost?.[2] ?? '')?.[2];
}

function textIn(source: Source, path: string): string {
  if (!hasPath(source.paths, path)) return '';
  return quietly(() => decodeText(source.read(path, LIMITS.pageBytes), path)) ?? '';
}
