// An output of one file lies among the user's own code, where a manifest or a lock would be litter.
// Its first line says that cmdref wrote it.
import { lstatSync, readFileSync } from 'node:fs';
import { CmdrefError, messageOf } from '../../model/diagnostic.ts';
import { writeAtomically } from '../../system/cache.ts';
import { displayPath } from '../../system/paths.ts';

export interface MarkedFile {
  file: string;
  /** What the file starts with, if cmdref wrote it. */
  mark: string;
}

/** Replaces the file in one step. Returns false if it was already so. */
export function writeMarkedFile(target: MarkedFile, text: string): boolean {
  // Git may have checked it out with Windows line endings.
  if (readMarkedFile(target)?.replaceAll('\r\n', '\n') === text) return false;
  try {
    writeAtomically(target.file, text);
  } catch (error) {
    throw refusal(target.file, `The file cannot be written: ${messageOf(error)}`);
  }
  return true;
}

/** What cmdref wrote there before, if anything. It throws if something else is there. */
export function readMarkedFile({ file, mark }: MarkedFile): string | undefined {
  let text: string;
  try {
    const stats = lstatSync(file, { throwIfNoEntry: false });
    if (!stats) return undefined;
    text = stats.isFile() ? readFileSync(file, 'utf8').replace(/^\ufeff/, '') : '';
  } catch (error) {
    throw refusal(file, `The file cannot be read: ${messageOf(error)}`);
  }
  if (!text.startsWith(mark)) throw refusal(file, 'cmdref did not write this, and will not replace it.');
  return text;
}

function refusal(file: string, message: string): CmdrefError {
  const hint = 'Name another file with --output.';
  return new CmdrefError({ id: 'output', file: displayPath(file), message, hint });
}
