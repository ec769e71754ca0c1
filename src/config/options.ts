import type { Correction, PageRule } from '../model/account.ts';
import type { Credit } from '../model/reference.ts';

/** Every option, as the config file and the API spell it. Flags are the same words with hyphens. */
export interface Options {
  clone?: boolean;
  remote?: boolean;
  sample?: boolean;
  local?: string | string[];
  repo?: string;
  ref?: string;
  /** The folder of the first source to build, relative to its top. */
  path?: string;
  /** Where the first source keeps each part: folders or files, relative to its root. Default: detected. */
  layout?: {
    pages?: string | PageRule | (string | PageRule)[];
    guides?: string | string[];
    metadata?: string | string[];
  };
  /** By a command's name: what mends it, adds it or leaves it out. */
  corrections?: Record<string, Omit<Correction, 'origin'>>;
  commands?: string | string[];
  /** A URL, or a name from `servers`. */
  server?: string;
  only?: string | string[];
  onlyFile?: string;
  /** By name: servers that cmdref starts, or that run at a URL. */
  servers?: Record<string, ServerEntry>;
  /** The name of the server that is known to be right. */
  baseline?: string;
  /** A name from `servers`, `NAME=URL`, or a URL alone. */
  against?: string | string[];
  /** Try the options and the examples on each server of `against`, or else of `servers`. */
  probe?: boolean;
  compatibilityFile?: string;
  /** `true` for a server on PATH, a name from `servers`, a binary, or the URL of an empty server. */
  runExamples?: boolean | string;
  examplesFile?: string;
  output?: string;
  /** Write the Markdown as whole pages, with the guides that they link to. */
  wholePages?: boolean;
  site?: string;
  base?: string;
  url?: string;
  title?: string;
  /** The language of the source's text, such as `zh`. */
  lang?: string;
  guides?: boolean;
  /** The site that has the pages this source lacks, or `none`. */
  upstream?: string;
  /** Where a page is edited, with `{path}` for its file. */
  editUrl?: string;
  logo?: string;
  accent?: string;
  /** A CSS file, loaded after cmdref's own. */
  stylesheet?: string;
  /** HTML for the end of every page's head, and for the top of its footer. */
  head?: string;
  footer?: string;
  /** The site works from a folder, with no server. */
  offline?: boolean;
  links?: HeaderLink[];
  credit?: Omit<Credit, 'notice'>;
  strict?: boolean;
  /** Ids of warnings to turn off. */
  disable?: string | string[];
  format?: 'text' | 'json';
  port?: number;
  cacheDir?: string;
}

interface ServerEntry {
  /** The command that starts it, with `{port}` and `{dir}`. It runs with no shell. */
  start?: string;
  url?: string;
  /** By a command's name: what the compatibility page says beside its cell. */
  notes?: Record<string, string>;
}

interface HeaderLink {
  label: string;
  href: string;
}

export interface RunOptions extends Options {
  /** The config file, or `false` for none. Default: `cmdref.config.yaml`, if there is one. */
  config?: string | false;
  /** Told the name of each stage as it starts. */
  onStage?: (name: string) => void;
}

/** What is wrong with an option's value. The message follows the option's name. */
export interface Fault {
  key: keyof Options;
  /** The keys and positions that lead to the part at fault. */
  within?: (string | number)[];
  message: string;
}

export const DEFAULTS = {
  config: 'cmdref.config.yaml',
  repo: 'https://github.com/redis/redis-doc',
  output: 'src/content/commands',
  /** In cmdref's own checkout, where Astro finds what generate.sh read. */
  snapshot: 'src/content/site',
  site: 'dist',
  man: 'man',
  client: 'commands.ts',
  examplesFile: 'cmdref.examples.json',
  compatibilityFile: 'cmdref.compatibility.json',
  port: 4321,
} as const;
