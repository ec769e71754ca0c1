import { lstatSync, readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { DEFAULTS, type RunOptions } from '../config/options.ts';
import { CmdrefError, messageOf, usageError } from '../model/diagnostic.ts';
import { href, routes } from '../model/urls.ts';
import { clientSource } from '../outputs/client/client.ts';
import { MARK } from '../outputs/client/prelude.ts';
import { writeAtomically } from '../system/cache.ts';
import { displayPath } from '../system/paths.ts';
import { createExplainer } from './explanations.ts';
import { readFinished } from './read-reference.ts';

export interface ClientResult {
  file: string;
  commands: number;
  /** False if the file was already so. */
  written: boolean;
}

/** The config file's `output` is the Markdown's, so it does not apply. */
export async function client(options: RunOptions = {}): Promise<ClientResult> {
  const file = resolve(options.output ?? DEFAULTS.client);
  const before = ownContent(file);
  if (!/\.[cm]?ts$/.test(file))
    throw usageError(`The client is TypeScript, so --output must end in .ts, not ${options.output}.`);
  const { reference, settings } = await readFinished(options);
  const byName = new Map(reference.commands.map((command) => [command.name, command]));
  const explanationsOf = createExplainer((name) => byName.get(name));
  const source = clientSource(
    reference.commands.map((command) => ({
      command,
      explanations: explanationsOf(command),
      url: settings.url && settings.url + href(settings.base, routes.command(command.slug)),
    })),
  );
  const written = source !== before?.replaceAll('\r\n', '\n');
  try {
    if (written) writeAtomically(file, source);
  } catch (error) {
    throw refusal(file, `The file cannot be written: ${messageOf(error)}`);
  }
  return { file, commands: reference.commands.length, written };
}

/** What cmdref wrote there before, if anything. Whatever else is there is refused. */
function ownContent(file: string): string | undefined {
  let text: string;
  try {
    const stats = lstatSync(file, { throwIfNoEntry: false });
    if (!stats) return undefined;
    text = stats.isFile() ? readFileSync(file, 'utf8').replace(/^\ufeff/, '') : '';
  } catch (error) {
    throw refusal(file, `The file cannot be read: ${messageOf(error)}`);
  }
  if (!text.startsWith(MARK)) throw refusal(file, 'cmdref did not write this, and will not replace it.');
  return text;
}

function refusal(file: string, message: string): CmdrefError {
  return new CmdrefError({
    id: 'output',
    file: displayPath(file),
    message,
    hint: 'Name another file with --output.',
  });
}
