import { resolve } from 'node:path';
import { commandName } from '../model/command.ts';
import type { Fault, Options } from './options.ts';

/** An entry of `servers`, ready to use. It has a command or a URL. */
export interface NamedServer {
  /** The words of `start`, with `{port}` and `{dir}` still in them. */
  command?: string[];
  url?: string;
  /** By a command's name, in capitals. */
  notes: Record<string, string>;
}

/** `--against NAME=URL` tells a name from a URL by these signs. */
const SIGNS_OF_A_URL = /[=:/]/;
/** Within double quotes, a backslash is itself before any other character. */
const ESCAPED_IN_QUOTES = '"\\$`\n';

export function serverFaults(servers: NonNullable<Options['servers']>): Fault[] {
  return Object.entries(servers).flatMap(([name, { start, url }]): Fault[] => {
    const fault = (message: string): Fault[] => [
      { key: 'servers', within: [name], message: `has "${name}", ${message}.` },
    ];
    if (name.trim() === '' || SIGNS_OF_A_URL.test(name)) return fault('but a name is text with no =, : or /');
    if ((start === undefined) === (url === undefined)) return fault('which needs either start or url');
    if (start === undefined) return url === '' ? fault('whose url is empty') : [];
    const words = splitCommand(start);
    if (!words) return fault('whose start has a quote that is never closed');
    return words[0] ? [] : fault('whose start names no program');
  });
}

/** A program's path, such as `./build/kvrocks`, is relative to `folder`. */
export function namedServers(servers: Options['servers'], folder: string): Record<string, NamedServer> {
  const entries = Object.entries(servers ?? {}).map(([name, { start, url, notes = {} }]) => {
    const command = start === undefined ? undefined : splitCommand(start);
    if (command?.[0]?.includes('/')) command[0] = resolve(folder, command[0]);
    const byCommand = Object.entries(notes).map(([key, note]) => [commandName(key), note] as const);
    return [name, { command, url, notes: Object.fromEntries(byCommand) }] as const;
  });
  return Object.fromEntries(entries);
}

/**
 * Splits a command into words by a shell's rules for quotes and backslashes, and expands nothing:
 * `a --save '' "b c" $HOME` is five words, the last of them `$HOME`. An open quote gives `undefined`.
 */
export function splitCommand(line: string): string[] | undefined {
  const words: string[] = [];
  let word: string | undefined;
  let quote: string | undefined;
  for (let at = 0; at < line.length; at++) {
    const [character, next] = [line.charAt(at), line.charAt(at + 1)];
    const mayEscape = quote === undefined || (quote === '"' && ESCAPED_IN_QUOTES.includes(next));
    if (character === '\\' && next !== '' && mayEscape) {
      if (next !== '\n') word = (word ?? '') + next;
      at++;
    } else if (character === quote) {
      quote = undefined;
    } else if (quote === undefined && `"'`.includes(character)) {
      quote = character;
      word ??= '';
    } else if (quote === undefined && /\s/.test(character)) {
      if (word !== undefined) words.push(word);
      word = undefined;
    } else {
      word = (word ?? '') + character;
    }
  }
  if (quote !== undefined) return undefined;
  return word === undefined ? words : [...words, word];
}
