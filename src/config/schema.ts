import * as z from 'zod/mini';
import { DEFAULTS, type Options } from './options.ts';

const CONFIG_VERSION = 1;

const text = z.string({
  error: ({ input }) => (input === undefined ? 'is missing' : 'must be text, in quotes if it is a number'),
});
const flag = z.boolean('must be true or false');
const texts = z.union([text, z.array(text)], 'must be text or a list of texts');

function option<Schema extends z.ZodMiniType>(
  schema: Schema,
  description: string,
): z.ZodMiniOptional<Schema> {
  return z.optional(schema).check(z.describe(description));
}

const DEPTH = 'must be a number from 1 to 6';
export const pageRule = z.strictObject({
  path: text.check(z.describe('A folder or file.')),
  each: option(
    z.enum(['file', 'heading', 'row'], 'must be file, heading or row'),
    'Every file, heading or row there is a command. A row is a table row, list item or aligned line that starts with a name.',
  ),
  depth: option(
    z.int(DEPTH).check(z.gte(1, DEPTH), z.lte(6, DEPTH)),
    'With "each: heading", the number of # that the headings have.',
  ),
});
const PAGES = 'must be a path, or a rule such as { path: README.md, each: heading, depth: 2 }';
const pages = z.union([text, pageRule, z.array(z.union([text, pageRule], PAGES))], PAGES);

export const correction = z.strictObject(
  {
    syntax: option(text, 'The syntax line, starting with the name. It adds a command that no source has.'),
    summary: option(text, 'What the command does, in one line.'),
    group: option(text, 'The group that lists it.'),
    text: option(text, 'Where its text is: docs/set.md, README.md#set, README.md:12 or README.md:12-30.'),
    ignore: option(flag, 'It is no command, so it is left out.'),
  },
  'must be a set of the keys syntax, summary, group, text and ignore',
);

export const serverEntry = z.strictObject(
  {
    start: option(text, 'The command that starts it, with {port} and {dir}. It runs with no shell.'),
    url: option(text, 'Where it runs already, in place of start.'),
    notes: option(
      z.record(z.string(), text, 'must be a set of command names, each with its note'),
      "By a command's name: what the compatibility page says beside its cell.",
    ),
  },
  'must be a set of the keys start, url and notes',
);

/** The config file. `cmdref.schema.json` is made from this. */
export const configSchema = z.strictObject(
  {
    $schema: option(text, 'Where editors find this schema.'),
    version: option(
      z.literal(CONFIG_VERSION, `must be ${CONFIG_VERSION}; a later format needs a later cmdref`),
      'The format of this file. Default 1.',
    ),
    clone: option(flag, 'Make a shallow git clone of repo. The default source.'),
    remote: option(flag, 'Download repo over HTTP.'),
    sample: option(flag, 'Use the bundled sample.'),
    local: option(texts, 'Source folders. Later ones add to and override earlier ones.'),
    repo: option(text, `The repository or URL for clone and remote. Default ${DEFAULTS.repo}.`),
    ref: option(
      z.union([text, z.number()], 'must be text'),
      'A branch, tag or commit. Default: the default branch.',
    ),
    path: option(text, 'The folder of the first source to build, relative to its top.'),
    layout: option(
      z.strictObject(
        {
          pages: option(pages, 'Folders or files of command pages, each a path or a rule.'),
          guides: option(texts, 'Folders or files of guides.'),
          metadata: option(texts, 'Folders or files of metadata.'),
        },
        'must be a set of the keys pages, guides and metadata',
      ),
      'Where the first source keeps each part, relative to its root. An empty list means none. Default: detected.',
    ),
    corrections: option(
      // The key may stand over lines that are all comments, as `cmdref init` writes it.
      z.nullable(
        z.record(z.string(), correction, 'must be a set of command names, each with its correction'),
      ),
      "By a command's name: what mends it, adds it or leaves it out.",
    ),
    commands: option(texts, 'More metadata: JSON files, or folders of per-command JSON.'),
    server: option(text, 'A server to take metadata from: a URL, or a name from servers.'),
    only: option(texts, 'A subset: names, globs or @group.'),
    onlyFile: option(text, 'A file that lists the subset.'),
    servers: option(
      z.record(z.string(), serverEntry, 'must be a set of names, each with a start or a url'),
      'By name: servers that cmdref starts, or that run at a URL.',
    ),
    baseline: option(
      text,
      'The name of the server that is known to be right. The others are compared with it.',
    ),
    against: option(texts, 'Servers to compare with, each a name from servers or NAME=URL.'),
    probe: option(flag, 'Try the options and examples on each server of against, or else of servers.'),
    compatibilityFile: option(
      text,
      `Where what those servers said is recorded. Default ${DEFAULTS.compatibilityFile}.`,
    ),
    runExamples: option(
      z.union([flag, text], 'must be true, false, a binary or a URL'),
      'Run cli blocks: true, a name from servers, a server binary, or the URL of an empty server.',
    ),
    examplesFile: option(text, `Where example output is recorded. Default ${DEFAULTS.examplesFile}.`),
    output: option(text, 'Where Markdown goes.'),
    wholePages: option(flag, 'Write the Markdown as whole pages, for Hugo or Docusaurus.'),
    site: option(text, `Where the site goes. Default ${DEFAULTS.site}.`),
    base: option(text, 'The path under which the site is served. Default /.'),
    url: option(text, 'The origin of the site, for canonical links and the sitemap.'),
    title: option(text, 'The name of the site.'),
    lang: option(text, "The language of the source's text, such as zh or pt-BR. Default en."),
    guides: option(flag, 'Build the guides too. Default true.'),
    upstream: option(text, 'The site that has the pages this source lacks, or "none".'),
    editUrl: option(text, 'Where a page is edited, with {path} for its file. Default: by the git remote.'),
    logo: option(text, 'An image for the header.'),
    accent: option(text, 'The accent colour, such as "#0b7285".'),
    stylesheet: option(text, "A CSS file, loaded after cmdref's own."),
    head: option(text, "HTML for the end of every page's head."),
    footer: option(text, "HTML for the top of every page's footer."),
    offline: option(flag, 'Build a site that works from a folder, with no server.'),
    links: option(
      z.array(z.strictObject({ label: text, href: text }, 'must have a label and an href'), 'must be a list'),
      'Links in the header.',
    ),
    credit: option(
      z.partial(
        z.strictObject(
          { name: text, url: text, copyright: text, license: text, licenseUrl: text },
          'must be a set of keys',
        ),
      ),
      'Replaces what the footer says of the first source.',
    ),
    strict: option(flag, 'Warnings fail the run.'),
    disable: option(texts, 'Ids of warnings to turn off.'),
    format: option(
      z.enum(['text', 'json'], 'must be text or json'),
      'The format of check, inspect, explain, search and diff.',
    ),
    port: option(z.int('must be a whole number'), `The port of serve and dev. Default ${DEFAULTS.port}.`),
    cacheDir: option(
      text,
      "Where clones, downloads and build records are kept. Default: the user's cache folder.",
    ),
  } satisfies Record<keyof Options | '$schema' | 'version', unknown>,
  'must be a set of keys and values',
);

export function configJsonSchema(): object {
  return { title: 'cmdref configuration', ...z.toJSONSchema(configSchema, { target: 'draft-7' }) };
}
