// New files wait in a folder inside the output, numbered from 0, until all of them are made.
import { rmSync, writeFileSync } from 'node:fs';
import { makeFolder, STAGING_NAME } from '../../system/paths.ts';

export function stagingIn(folder: string): string {
  return `${folder}/${STAGING_NAME}`;
}

export function stageFile(folder: string, number: number, content: string | Uint8Array): void {
  if (number === 0) makeFolder(stagingIn(folder));
  writeFileSync(`${stagingIn(folder)}/${number}`, content);
}

export function discardStaged(folder: string): void {
  rmSync(stagingIn(folder), { recursive: true, force: true });
}
