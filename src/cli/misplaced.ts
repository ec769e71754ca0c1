// Words of a command line that the command has no use for.
import type { Command } from 'commander';
import { usageError } from '../model/diagnostic.ts';
import { withoutSecrets } from '../text/secrets.ts';
import { printable } from '../text/escape.ts';
import { paint, tell } from './terminal.ts';

/** These only say where or how a result is given, so they do nothing for a command whose help omits them. */
const ABOUT_RESULTS = ['--output', '--whole-pages', '--site', '--offline', '--port', '--format'];

/** Every command accepts every flag, so that one set serves all. This says which do nothing, and fails no run. */
export function noteIgnoredFlags(command: Command): void {
  for (const option of command.options) {
    const isTyped = command.getOptionValueSource(option.attributeName()) === 'cli';
    if (isTyped && option.hidden && ABOUT_RESULTS.includes(option.long ?? ''))
      noteIgnored(option.long ?? '', `${command.name()} has no use for it`);
  }
}

export function noteIgnored(flag: string, reason: string): void {
  tell(`${paint('cyan', 'note')}: ${flag} is ignored, because ${reason}.`);
}

/** In `cmdref build ../docs`, the word is most likely a source that lacks its flag. */
export function refuseBareSource(command: Command): void {
  const [word] = command.args;
  if (word === undefined) return;
  const shown = printable(withoutSecrets(word));
  throw usageError(
    `Too many arguments: ${command.name()} takes only flags, and "${shown}" is none.`,
    `If that is the source, write ${sourceFlagFor(word)} ${shown}`,
  );
}

function sourceFlagFor(word: string): string {
  if (/^(redis|valkey)s?:\/\//.test(word)) return '--server';
  if (word.includes('://') || word.startsWith('git@')) return '--repo';
  return word.endsWith('.json') ? '--commands' : '--local';
}
