import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { compareText } from '../../model/command.ts';
import { isData } from '../../text/data.ts';
import { CmdrefError } from '../../model/diagnostic.ts';
import { displayPath, MANIFEST_NAME } from '../../system/paths.ts';

const VERSION = 1;

/** What cmdref wrote to a folder. It deletes nothing that is not listed here. */
export interface Manifest {
  /** The base path of a site, so that `serve` needs no telling. */
  base?: string;
  /** The hash of each file, by path. */
  files: Map<string, string>;
}

export function readManifest(folder: string): Manifest {
  const file = join(folder, MANIFEST_NAME);
  if (!existsSync(file)) return { files: new Map() };
  const refuse = (message: string, hint: string): CmdrefError =>
    new CmdrefError({ id: 'output', file: displayPath(file), message, hint });
  const data = parsed(readFileSync(file, 'utf8').replace(/^\ufeff/, ''));
  if (isData(data) && typeof data.version === 'number' && data.version > VERSION) {
    throw refuse(
      `A newer cmdref wrote this manifest (format ${data.version}).`,
      'Upgrade cmdref, or choose another folder.',
    );
  }
  const files =
    isData(data) && data.version === VERSION && isData(data.files) ? Object.entries(data.files) : undefined;
  if (!isData(data) || !files?.every(([path, hash]) => isOutputPath(path) && typeof hash === 'string')) {
    throw refuse(
      'The list of files that cmdref wrote here is damaged.',
      'Restore it, or delete it together with the generated files.',
    );
  }
  return {
    base: typeof data.base === 'string' ? data.base : undefined,
    files: new Map(files as [string, string][]),
  };
}

export function formatManifest({ base, files }: Manifest): string {
  const sorted = [...files].sort(([a], [b]) => compareText(a, b));
  return `${JSON.stringify({ version: VERSION, base, files: Object.fromEntries(sorted) }, undefined, 1)}\n`;
}

/** A path that stays inside the output folder. */
export function isOutputPath(path: string): boolean {
  return !/(^|\/)(\.{0,2}|\.git)(\/|$)|[\\\0]/.test(path);
}

function parsed(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}
