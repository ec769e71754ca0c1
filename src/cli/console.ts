import type { RunOptions } from '../config/options.ts';
import type { Listening, StartConsole } from '../preview/listen.ts';
import { tell } from './terminal.ts';

/** Only a flag turns the console on: no config file does, and no build knows of it. */
export interface ConsoleFlag {
  console?: string | true;
}

/** The code for servers is loaded only by a run that asks for the console. */
export async function consoleOf(options: RunOptions, flags: ConsoleFlag): Promise<StartConsole | undefined> {
  if (flags.console === undefined) return undefined;
  return (await import('../preview/console.ts')).planConsole(flags.console, options);
}

export function tellConsole({ consoleServer }: Listening): void {
  if (consoleServer !== undefined) tell(`Examples run on a throwaway server: ${consoleServer}.`);
}
