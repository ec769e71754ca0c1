import { Command } from 'commander';
import { DEFAULTS } from '../config/options.ts';
import { generate, man } from '../pipeline/build.ts';
import { buildInfo } from '../system/build-info.ts';
import { addFlags, type FlagGroup, optionsOf } from './flags.ts';
import { buildCommand, cleanCommand, printResult, serveCommand } from './write.ts';

const READING: FlagGroup[] = ['Source', 'Subset', 'Content'];

export function createProgram(): Command {
  const program = new Command('cmdref')
    .description('Builds a searchable command reference for Redis and its relatives.')
    .version(buildInfo().version)
    .showHelpAfterError('Run it with --help to see the usage.')
    .addHelpText(
      'after',
      '\nTry: cmdref build --sample --serve\nExit status: 0 done; 1 the content, a source or a server is at fault; 2 wrong usage.',
    )
    .exitOverride();
  const define = (
    usage: string,
    description: string,
    groups: FlagGroup[],
    action: (command: Command) => Promise<void>,
  ): Command => {
    const command = addFlags(program.command(usage).description(description), groups);
    return command.action(() => action(command));
  };

  define(
    'generate',
    `write Markdown to --output (default: ${DEFAULTS.output})`,
    [...READING, 'Output'],
    async (command) => printResult(await generate(optionsOf(command))),
  );
  define(
    'build',
    'build the site in --site, and the Markdown too if --output is given',
    [...READING, 'Output', 'Site', 'Preview'],
    (command) => buildCommand(optionsOf(command), command.opts()),
  )
    .option('--keep-markdown', `write the Markdown even without --output, to ${DEFAULTS.output}`)
    .option('--serve', 'then serve the site');
  define('serve', 'serve --site on loopback, as a static host would', ['Site', 'Preview'], (command) =>
    serveCommand(optionsOf(command)),
  );
  define(
    'man',
    `write man pages to --output (default: ${DEFAULTS.man})`,
    [...READING, 'Output'],
    async (command) => printResult(await man(optionsOf(command))),
  );
  define(
    'clean',
    'remove what cmdref wrote to --output and --site, and its cache',
    ['Output', 'Site'],
    (command) => cleanCommand(optionsOf(command)),
  );
  return program;
}
