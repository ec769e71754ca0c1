// The table of what cmdref writes: folders first, then single files. A row gives an output its command, its
// line in a run's result and its place in `clean`. Each row imports its own code, so no run pays for the others.
import { resolve } from 'node:path';
import type { Memory } from '../cache/unchanged-pages.ts';
import { DEFAULTS, type RunOptions } from '../config/options.ts';
import type { Settings } from '../config/settings.ts';
import type { FinishedReference } from '../model/finished.ts';
import { href, routes } from '../model/urls.ts';
import type { Product } from '../outputs/product.ts';
import type { MarkedFile } from '../outputs/writer/marked-file.ts';
import type { PageHelper, SiteContent } from '../site/build/site.ts';
import { packagePath, realPath } from '../system/paths.ts';
import { plural } from '../text/data.ts';

/** What every output is made from. `reference` is the finished reference. */
interface Materials extends SiteContent {
  settings: Settings;
  memory: Memory;
  thread: PageHelper;
}

interface Made {
  products: Product[];
  /** The path under which the folder is served, if it is a site. */
  base?: string;
  /** How many guides it holds, if it holds any. */
  guides?: number;
}

export interface OutputRow {
  /** Starts its line in a run's result, as in `Man pages: man (12 files, unchanged)`. */
  label: string;
  /** Its folder, unless an option names another. */
  defaultPlace: string;
  /** The command that writes this output alone, to `--output`. `generate` and `build` write those without. */
  verb?: { name: string; job: string };
  /** Only for an output that `--output` does not place. Nothing means that it has no folder here. */
  folder?: (settings: Settings) => string | undefined;
  needsGuides?: (settings: Settings) => boolean;
  make: (materials: Materials) => Promise<Made>;
}

const ROWS = {
  markdown: {
    label: 'Markdown',
    defaultPlace: DEFAULTS.output,
    folder: ({ output }) => output ?? resolve(DEFAULTS.output),
    needsGuides: ({ wholePages }) => wholePages === true,
    make: makeMarkdown,
  },
  site: {
    label: 'Site',
    defaultPlace: DEFAULTS.site,
    folder: ({ site }) => site,
    needsGuides: () => true,
    async make({ settings, memory, thread, ...content }) {
      const { planSite } = await import('../site/build/site.ts');
      const { products } = await planSite(content, settings, memory, thread);
      return { products, base: settings.base, guides: content.reference.guides.length };
    },
  },
  man: {
    label: 'Man pages',
    defaultPlace: DEFAULTS.man,
    verb: { name: 'man', job: 'write man pages' },
    async make({ reference }) {
      const { manProducts } = await import('../outputs/man/man.ts');
      return { products: manProducts(reference) };
    },
  },
  snapshot: {
    label: 'For Astro',
    defaultPlace: DEFAULTS.snapshot,
    // Only cmdref's own checkout is an Astro project that reads one.
    folder: () => (realPath(process.cwd()) === packagePath() ? resolve(DEFAULTS.snapshot) : undefined),
    async make({ settings, memory: _memory, thread: _thread, ...content }) {
      const { snapshotProduct } = await import('../site/build/snapshot.ts');
      return { products: [snapshotProduct(content, settings)] };
    },
  },
} satisfies Record<string, OutputRow>;

export type OutputKind = keyof typeof ROWS;
export const OUTPUTS: Record<OutputKind, OutputRow> = ROWS;
export const OUTPUT_KINDS = Object.keys(OUTPUTS) as OutputKind[];

/** The folder of each output that a run makes, in the order in which they are reported. */
export type Targets = Partial<Record<OutputKind, string>>;

/** Where an output goes. The config file's `output` is the Markdown's, so only the flag moves the others. */
export function folderOf(kind: OutputKind, settings: Settings, options: RunOptions): string | undefined {
  const { folder, defaultPlace } = OUTPUTS[kind];
  return folder ? folder(settings) : resolve(options.output ?? defaultPlace);
}

/** An output that is one file among the user's own code. */
interface FileRow extends Required<Pick<OutputRow, 'label' | 'defaultPlace' | 'verb'>> {
  /** `comment` starts a line that the language ignores. The first ending is the usual one. */
  language: { name: string; comment: string; endings: string[] };
  make: (materials: FileMaterials) => Promise<MadeFile>;
}

interface FileMaterials {
  reference: FinishedReference;
  settings: Settings;
}

interface MadeFile {
  text: string;
  /** What it holds, as in `Client: commands.ts (12 functions, written)`. */
  contents: string;
}

const FILE_ROWS = {
  client: {
    label: 'Client',
    defaultPlace: DEFAULTS.client,
    verb: { name: 'client', job: 'write typed TypeScript builders of the calls' },
    language: { name: 'TypeScript', comment: '//', endings: ['.ts', '.mts', '.cts'] },
    make: makeClient,
  },
} satisfies Record<string, FileRow>;

export type FileKind = keyof typeof FILE_ROWS;
export const FILE_OUTPUTS: Record<FileKind, FileRow> = FILE_ROWS;
export const FILE_KINDS = Object.keys(FILE_OUTPUTS) as FileKind[];

/** Where a single file goes, and the words by which cmdref knows it for its own. */
export function markedFileOf(kind: FileKind, options: RunOptions): MarkedFile {
  const { defaultPlace, language, verb } = FILE_OUTPUTS[kind];
  const mark = `${language.comment} Generated by \`cmdref ${verb.name}\`.`;
  return { file: resolve(options.output ?? defaultPlace), mark };
}

async function makeClient({ reference, settings }: FileMaterials): Promise<MadeFile> {
  const { clientSource } = await import('../outputs/client/client.ts');
  const { createExplainer } = await import('./stages/explanations.ts');
  const byName = new Map(reference.commands.map((command) => [command.name, command]));
  const explanationsOf = createExplainer((name) => byName.get(name));
  const commands = reference.commands.map((command) => ({
    command,
    explanations: explanationsOf(command),
    url: settings.url && settings.url + href(settings.base, routes.command(command.slug)),
  }));
  return { text: clientSource(commands), contents: plural(commands.length, 'function') };
}

async function makeMarkdown({ reference, assets, settings, memory }: Materials): Promise<Made> {
  const { compatibilityProducts } = await import('../outputs/compatibility/markdown.ts');
  const compatibility = compatibilityProducts(reference, 'compatibility.md');
  if (settings.wholePages) {
    const { wholePageProducts } = await import('../outputs/whole-pages/products.ts');
    const { products, linkedGuides } = wholePageProducts(reference, { assets, memory, base: settings.base });
    return { products: [...compatibility, ...products], guides: linkedGuides };
  }
  const { markdownProducts } = await import('../outputs/markdown.ts');
  return { products: [...compatibility, ...markdownProducts(reference, assets)] };
}
