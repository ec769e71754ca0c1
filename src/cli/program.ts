import { Command } from 'commander';
import { DEFAULTS, type RunOptions } from '../config/options.ts';
import { generate, writeOne } from '../pipeline/verbs/build.ts';
import {
  FILE_KINDS,
  FILE_OUTPUTS,
  type FileKind,
  OUTPUT_KINDS,
  type OutputKind,
  OUTPUTS,
} from '../pipeline/outputs.ts';
import { buildInfo } from '../system/build-info.ts';
import { addFlags, collect, type FlagGroup, optionsOf } from './flags.ts';
import { noteIgnoredFlags, refuseBareSource } from './misplaced.ts';
import { buildCommand, cleanCommand, printResult, serveCommand, writeFileCommand } from './write.ts';

interface Definition {
  usage: string;
  job: string;
  flags: FlagGroup[];
  /** Switches that only this command has. */
  own?: Record<string, string>;
  /** The same for repeatable flags with a value. */
  ownLists?: Record<string, string>;
  run: (options: RunOptions, command: Command) => Promise<void>;
}

const READING: FlagGroup[] = ['Source', 'Subset', 'Content'];
const CONSOLE = {
  '--console [name]': 'let pages run calls on a throwaway server: on PATH, or from "servers"',
};

// Each command loads its own code, so that none pays for the others at start-up.
const COMMANDS: Definition[] = [
  {
    usage: 'init',
    job: `read the current folder, and write ${DEFAULTS.config} with what was found`,
    flags: ['--cache-dir'],
    own: { '--github': 'also write a workflow that publishes the site on GitHub Pages' },
    run: async (options, command) => (await import('./init.ts')).initCommand(options, command.opts()),
  },
  {
    usage: 'generate',
    job: `write Markdown to --output (default: ${DEFAULTS.output})`,
    flags: [...READING, 'Output'],
    run: async (options) => printResult(await generate(options)),
  },
  {
    usage: 'build',
    job: 'build the site in --site, and the Markdown too if --output is given',
    flags: [...READING, 'Output', 'Site', 'Preview'],
    own: {
      '--keep-markdown': `write the Markdown even without --output, to ${DEFAULTS.output}`,
      '--serve': 'then serve the site',
      ...CONSOLE,
    },
    run: (options, command) => buildCommand(options, command.opts()),
  },
  {
    usage: 'dev',
    job: 'preview the site, following edits to local sources and the config file',
    flags: [...READING, 'Site', 'Preview'],
    own: CONSOLE,
    run: async (options, command) => (await import('./dev.ts')).devCommand(options, command.opts()),
  },
  {
    usage: 'serve',
    job: 'serve --site on loopback, as a static host would',
    flags: ['--site', '--base', 'Preview'],
    own: CONSOLE,
    run: (options, command) => serveCommand(options, command.opts()),
  },
  {
    usage: 'check',
    job: 'report diagnostics, and write no output',
    flags: [...READING, 'Result'],
    run: async (options) => (await import('./check.ts')).checkCommand(options),
  },
  {
    usage: 'inspect [name...]',
    job: 'show where each command was read and by what rule, and what was passed over',
    flags: ['Source', 'Subset', 'Result'],
    run: async (options, { args }) => (await import('./inspect.ts')).inspectCommand(args, options),
  },
  {
    usage: 'explain [call...]',
    job: 'match the call after --, or one from each line of standard input',
    flags: ['Source', 'Subset', 'Result', '--compatibility-file'],
    own: { '--summary': 'with --on, only count what would fail, and show no key or value' },
    ownLists: { '--on <version|module@version|server>': 'judge each call for it (repeatable)' },
    run: async (options, command) =>
      (await import('./explain.ts')).explainCommand(command.args, options, command.opts()),
  },
  {
    usage: 'search <words...>',
    job: "find commands by name, task, option or pasted call, as the site's search does",
    flags: ['Source', 'Subset', 'Result'],
    run: async (options, { args }) => (await import('./search.ts')).searchCommand(args, options),
  },
  {
    usage: 'diff <old> <new>',
    job: 'what changed between two folders, JSON files, servers or URLs (URL#ref)',
    flags: ['Result'],
    run: async (options, { args }) => (await import('./diff.ts')).diffCommand(args, options),
  },
  ...OUTPUT_KINDS.flatMap(outputCommand),
  ...FILE_KINDS.map(fileCommand),
  {
    usage: 'clean',
    job: 'remove what cmdref wrote to --output and --site, and empty its cache',
    flags: ['--output', '--site'],
    run: cleanCommand,
  },
];

/** The command that writes one output, if its row names one. */
function outputCommand(kind: OutputKind): Definition | [] {
  const { verb, defaultPlace } = OUTPUTS[kind];
  if (!verb) return [];
  return {
    usage: verb.name,
    job: `${verb.job} to --output (default: ${defaultPlace})`,
    flags: [...READING, '--output'],
    run: async (options) => printResult(await writeOne(kind, options)),
  };
}

function fileCommand(kind: FileKind): Definition {
  const { verb, defaultPlace } = FILE_OUTPUTS[kind];
  return {
    usage: verb.name,
    job: `${verb.job} to --output (default: ${defaultPlace})`,
    flags: ['Source', 'Subset', '--output', '--url', '--base'],
    run: (options) => writeFileCommand(kind, options),
  };
}

const EPILOGUE = `
Try: cmdref build --sample --serve
Exit status: 0 done; 1 the content, a source or a server is at fault; 2 wrong usage.`;

export function createProgram(): Command {
  const program = new Command('cmdref')
    .description('Builds a searchable command reference for Redis and its relatives.')
    .version(buildInfo().version)
    .showHelpAfterError('Run it with --help to see the usage.')
    // A mistyped flag is repeated back, and its value may be a URL with a password.
    .configureOutput({ outputError: (message, write) => write(message.replace(/:\/\/\S*@/g, '://')) })
    .addHelpText('after', EPILOGUE)
    .exitOverride();
  for (const { usage, job, flags, own = {}, ownLists = {}, run } of COMMANDS) {
    const command = addFlags(program.command(usage).description(job), flags);
    Object.entries(own).forEach(([flag, description]) => command.option(flag, description));
    Object.entries(ownLists).forEach(([flag, description]) => command.option(flag, description, collect));
    if (flags.includes('Source') && command.registeredArguments.length === 0)
      command.allowExcessArguments().hook('preAction', refuseBareSource);
    command.hook('preAction', noteIgnoredFlags);
    command.action(() => run(optionsOf(command), command));
  }
  return program;
}
