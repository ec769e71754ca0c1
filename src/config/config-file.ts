import { dirname } from 'node:path';
import { parseYaml } from '../formats/yaml.ts';
import { type KeyPath, yamlLines } from '../formats/yaml-lines.ts';
import { isData, withoutEmpty } from '../text/data.ts';
import { CmdrefError, type Place, type Problem } from '../model/diagnostic.ts';
import { LIMITS } from '../model/limits.ts';
import { readFile } from '../sources/folder.ts';
import { displayPath } from '../system/paths.ts';
import { decodeText } from '../system/text.ts';
import { faultsOf } from './checks.ts';
import type { Options } from './options.ts';
import { withPathsFrom } from './paths.ts';
import { configSchema } from './schema.ts';
import { shapeFaults } from './shape.ts';

export interface ConfigFile {
  options: Options;
  /** Where a value is written. */
  placeOf: (path: KeyPath) => Place;
}

/** Reads and checks a config file. Its paths are relative to itself. */
export function readConfig(path: string): ConfigFile {
  const file = displayPath(path);
  const text = decodeText(readFile(path, LIMITS.pageBytes), file);
  const data = parseYaml(text, { file, line: 1 }, 'config') ?? {};
  const lineOf = yamlLines(text);
  const placeOf = (keys: KeyPath): Place => ({ file, line: lineOf(keys) });

  const faults = shapeFaults(data, 'The file');
  const problems = faults.map(({ path: keys, message, hint }): Problem => {
    const isBlank = isData(data) && data[String(keys[0])] === null;
    const blankHint = isBlank ? 'It has no value. A value that starts with # needs quotes.' : undefined;
    return { id: 'config', ...placeOf(keys), message, hint: hint ?? blankHint };
  });

  // Keys that passed are checked further even if others failed, so that one run reports all.
  const failed = new Set(faults.map((fault) => fault.path[0]));
  const passed = Object.entries(isData(data) ? data : {}).filter(([key]) => !failed.has(key));
  const {
    $schema: _schema,
    version: _version,
    ref,
    corrections,
    ...rest
  } = configSchema.parse(Object.fromEntries(passed));
  const options: Options = withoutEmpty({
    ...rest,
    ref: ref?.toString(),
    corrections: corrections ?? undefined,
  } satisfies Options);
  for (const { key, within = [], message } of faultsOf(options))
    problems.push({ id: 'config', ...placeOf([key, ...within]), message: `${key} ${message}` });
  if (problems.length > 0) throw new CmdrefError(problems);
  return { options: withPathsFrom(dirname(path), options), placeOf };
}
