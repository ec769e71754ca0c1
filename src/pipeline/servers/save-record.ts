import { CmdrefError, messageOf } from '../../model/diagnostic.ts';
import { writeAtomically } from '../../system/cache.ts';
import { displayPath } from '../../system/paths.ts';

/** Writes a file of what servers said. `flag` is the one that names it. */
export function saveRecord(file: string, text: string, what: string, flag: string): void {
  try {
    writeAtomically(file, text);
  } catch (error) {
    throw new CmdrefError({
      id: 'output',
      file: displayPath(file),
      message: `${what} cannot be recorded: ${messageOf(error)}`,
      hint: `Name another file with ${flag}.`,
    });
  }
}
