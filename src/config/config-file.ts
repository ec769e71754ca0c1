import { dirname } from 'node:path';
import { parseYaml } from '../formats/yaml.ts';
import { isData, withoutEmpty } from '../text/data.ts';
import { CmdrefError, type Problem } from '../model/diagnostic.ts';
import { LIMITS } from '../model/limits.ts';
import { readFile } from '../sources/folder.ts';
import { displayPath } from '../system/paths.ts';
import { decodeText } from '../system/text.ts';
import { faultsOf } from './checks.ts';
import type { Options } from './options.ts';
import { withPathsFrom } from './paths.ts';
import { configSchema } from './schema.ts';
import { shapeFaults } from './shape.ts';

/** Reads and checks a config file. Its paths are relative to itself. */
export function readConfig(path: string): Options {
  const file = displayPath(path);
  const text = decodeText(readFile(path, LIMITS.pageBytes), file);
  const problem = (key: string | undefined, message: string, hint?: string): Problem => {
    const line =
      text.split('\n').findIndex((written) => /^["']?([^"':]+)/.exec(written)?.[1]?.trim() === key) + 1;
    return { id: 'config', file, line: line || 1, message, hint };
  };

  const data = parseYaml(text, { file, line: 1 }, 'config') ?? {};
  const faults = shapeFaults(data, 'The file');
  const problems = faults.map(({ key, message, hint }) => {
    const isBlank = isData(data) && data[String(key)] === null;
    return problem(
      key,
      message,
      hint ?? (isBlank ? 'It has no value. A value that starts with # needs quotes.' : undefined),
    );
  });

  // Keys that passed are checked further even if others failed, so that one run reports all.
  const failed = new Set(faults.map(({ key }) => key));
  const passed = Object.entries(isData(data) ? data : {}).filter(([key]) => !failed.has(key));
  const {
    $schema: _schema,
    version: _version,
    ref,
    ...rest
  } = configSchema.parse(Object.fromEntries(passed));
  const options: Options = withoutEmpty({ ...rest, ref: ref?.toString() } satisfies Options);
  problems.push(...faultsOf(options).map(({ key, message }) => problem(key, `${key} ${message}`)));
  if (problems.length > 0) throw new CmdrefError(problems);
  return withPathsFrom(dirname(path), options);
}
