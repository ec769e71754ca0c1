import { resolve } from 'node:path';
import type { Options } from './options.ts';

/** Makes every path in some options absolute. */
export function withPathsFrom(folder: string, options: Options): Options {
  const result = { ...options };
  for (const key of [
    'onlyFile',
    'examplesFile',
    'compatibilityFile',
    'output',
    'site',
    'logo',
    'stylesheet',
    'cacheDir',
  ] as const) {
    if (options[key] !== undefined) result[key] = resolve(folder, options[key]);
  }
  for (const key of ['local', 'commands'] as const) {
    if (options[key] !== undefined) result[key] = [options[key]].flat().map((path) => resolve(folder, path));
  }
  // These two may also be a URL, or a name on PATH.
  if (options.repo?.startsWith('.')) result.repo = resolve(folder, options.repo);
  const { runExamples } = options;
  if (typeof runExamples === 'string' && /^[^:]*\//.test(runExamples))
    result.runExamples = resolve(folder, runExamples);
  return result;
}
