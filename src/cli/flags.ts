import { type Command, Option } from 'commander';
import { DEFAULTS, type RunOptions } from '../config/options.ts';
import { resolveSettings } from '../config/settings.ts';
import { startStage } from './terminal.ts';

type Flag = [flags: string, description: string, kind?: 'list' | 'number' | 'hidden'];

const GROUPS = {
  Source: [
    ['-c, --clone', 'shallow git clone, cached and updated (the default)'],
    ['-r, --remote', 'download over HTTP, with no git'],
    ['-l, --local <dir>', 'a folder; later ones overlay earlier ones', 'list'],
    ['--sample', 'the bundled sample'],
    ['--repo <url>', `for --clone and --remote (default: ${DEFAULTS.repo})`],
    ['--ref <ref>', 'a branch, tag or commit'],
    ['--path <dir>', 'a subfolder of the clone, the download or the first --local'],
    ['--commands <path>', 'more metadata: a JSON file or a folder of them', 'list'],
    ['--server <name|url>', 'metadata from a server'],
  ],
  Subset: [
    ['--only <list>', 'names, globs or @group, separated by commas', 'list'],
    ['--only-file <file>', 'the same, from a file'],
  ],
  Content: [
    ['--no-guides', 'command pages and the protocol page only'],
    ['--upstream <url>', 'the site that has pages this source lacks, or "none"'],
    ['--against <name|[name=]url>', 'compare with a server', 'list'],
    ['--probe', "try calls there, or on all the config file's servers"],
    ['--compatibility-file <file>', `where that is recorded (default: ${DEFAULTS.compatibilityFile})`],
    ['--run-examples [name|binary|url]', 'run cli blocks on a throwaway server'],
    ['--examples-file <file>', `where their output is recorded (default: ${DEFAULTS.examplesFile})`],
    ['--strict', 'warnings fail the run'],
    ['--disable <ids>', 'turn warnings off by id', 'list'],
  ],
  Output: [
    ['-o, --output <path>', 'the folder or file to write'],
    ['--output_dir <dir>', '', 'hidden'],
    ['--whole-pages', 'Markdown as whole pages, for Hugo or Docusaurus'],
  ],
  Site: [
    ['--site <dir>', `the built site (default: ${DEFAULTS.site})`],
    ['--base <path>', 'the path under which it is served'],
    ['--url <origin>', 'its origin, for canonical links and the sitemap'],
    ['--title <text>', 'its name'],
    ['--offline', 'make it work from a folder, with no server'],
    ['--lang <tag>', 'the language of its text and search (default: en)'],
  ],
  Preview: [['--port <number>', `on loopback; 0 takes any free one (default: ${DEFAULTS.port})`, 'number']],
  Result: [['--format <format>', 'text or json']],
  General: [
    ['--config <file>', `options from a file; flags win (default: ${DEFAULTS.config})`],
    ['--cache-dir <dir>', "default: the user's cache folder"],
  ],
} satisfies Record<string, Flag[]>;

/** A group, or one flag of a group that a command has no other use for. */
export type FlagGroup = keyof typeof GROUPS | `--${string}`;

/** A command's help lists the groups that it uses. It accepts the rest, so one set of flags serves all. */
export function addFlags(command: Command, used: FlagGroup[]): Command {
  // The general flags are listed unless the command names the one that it has a use for.
  const listed = used.includes('--cache-dir') ? used : [...used, 'General'];
  for (const [group, flags] of Object.entries<Flag[]>(GROUPS)) {
    for (const [spelling, description, kind] of flags) {
      const option = new Option(spelling, kind === 'list' ? `${description} (repeatable)` : description);
      if (kind === 'list') option.argParser(collect);
      if (kind === 'number') option.argParser(Number);
      if (group === 'Result') option.choices(['text', 'json']);
      const shown = kind !== 'hidden' && listed.some((one) => one === group || one === option.long);
      command.addOption(option.helpGroup(`${group}:`).hideHelp(!shown));
    }
  }
  return command;
}

/** Gathers the values of a repeatable flag. */
export function collect(value: string, earlier: string[] | undefined): string[] {
  return [...(earlier ?? []), value];
}

/** The flag, or else the config file's `format`. A faulty file is reported by the command itself. */
export async function formatOf(options: RunOptions): Promise<RunOptions['format']> {
  return options.format ?? (await resolveSettings(options).catch(() => undefined))?.format;
}

/** Only what was typed, so that a flag's default never overrides the config file. */
export function optionsOf(command: Command): RunOptions {
  const typed = Object.entries(command.opts()).filter(([key]) => command.getOptionValueSource(key) === 'cli');
  const {
    output_dir: output,
    keepMarkdown: _keep,
    serve: _serve,
    console: _console,
    github: _github,
    on: _on,
    summary: _summary,
    ...options
  } = Object.fromEntries(typed) as RunOptions & {
    output_dir?: string;
    keepMarkdown?: true;
    serve?: true;
    console?: string | true;
    github?: true;
    on?: string[];
    summary?: true;
  };
  return { output, ...options, onStage: startStage };
}
