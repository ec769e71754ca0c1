import { commandName } from '../../model/command.ts';

/** A test for calls that start with one of these names, written as in `known-commands.json`. */
export function startsWithOneOf(list: string): (call: string[]) => boolean {
  const starts = list.split(' ').map((name) => `${commandName(name)} `);
  return (call) => {
    const opening = `${call.slice(0, 2).join(' ').toUpperCase()} `;
    return starts.some((start) => opening.startsWith(start));
  };
}
