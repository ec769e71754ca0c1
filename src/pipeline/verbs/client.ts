import { resolve } from 'node:path';
import { DEFAULTS, type RunOptions } from '../../config/options.ts';
import { usageError } from '../../model/diagnostic.ts';
import { href, routes } from '../../model/urls.ts';
import { clientSource } from '../../outputs/client/client.ts';
import { MARK } from '../../outputs/client/prelude.ts';
import { readMarkedFile, writeMarkedFile } from '../../outputs/writer/marked-file.ts';
import { createExplainer } from '../stages/explanations.ts';
import { readFinished } from '../stages/read-reference.ts';

export interface ClientResult {
  file: string;
  commands: number;
  /** False if the file was already so. */
  written: boolean;
}

/** The config file's `output` is the Markdown's, so it does not apply. */
export async function client(options: RunOptions = {}): Promise<ClientResult> {
  const file = resolve(options.output ?? DEFAULTS.client);
  const target = { file, mark: MARK };
  // Someone else's file is refused before the source is read, and not after.
  readMarkedFile(target);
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
  return { file, commands: reference.commands.length, written: writeMarkedFile(target, source) };
}
