import type { KeyPath } from '../formats/yaml-lines.ts';
import type { Corrections } from '../model/account.ts';
import { commandName } from '../model/command.ts';
import type { Place } from '../model/diagnostic.ts';
import { innerPath, staysInside } from './layout.ts';
import type { Fault, Options } from './options.ts';

type Written = NonNullable<Options['corrections']>;

/** What may follow the file in a correction's `text`: `#set`, `:12` or `:12-30`. */
const PART_OF_FILE = /(#.*|:\d+(-\d+)?)$/;

/** The corrections by the names that commands have, each with the place where it is written. */
export function correctionsOf(written: Written, placeOf: (path: KeyPath) => Place): Corrections {
  return Object.fromEntries(
    Object.entries(written).map(([name, correction]) => {
      const { text } = correction;
      return [
        commandName(name),
        {
          ...correction,
          ...(text !== undefined && { text: fileOfText(text) + (PART_OF_FILE.exec(text)?.[0] ?? '') }),
          origin: placeOf(['corrections', name]),
        },
      ];
    }),
  );
}

/** `README.md` for `./README.md#set`. */
export function fileOfText(text: string): string {
  return innerPath(text.replace(PART_OF_FILE, ''));
}

export function correctionFaults(written: Written): Fault[] {
  const faults: Fault[] = [];
  const spellings = new Map<string, string>();
  for (const [name, correction] of Object.entries(written)) {
    const add = (message: string, ...within: string[]): void => {
      faults.push({ key: 'corrections', within: [name, ...within], message });
    };
    const earlier = spellings.get(commandName(name));
    if (earlier !== undefined) add(`has both "${earlier}" and "${name}", which are one command.`);
    spellings.set(commandName(name), name);

    const stated = Object.entries(correction).filter(([, value]) => value !== undefined);
    if (stated.length === 0) add(`says nothing of ${name}: give syntax, summary, group, text or ignore.`);
    for (const [key, value] of stated)
      if (typeof value === 'string' && value.trim() === '') add(`has an empty ${key} for ${name}.`, key);
    const { text } = correction;
    if (text?.trim() && (!staysInside(text) || fileOfText(text) === ''))
      add(`must give the text of ${name} as a file within the source, not "${text}".`, 'text');
  }
  return faults;
}
