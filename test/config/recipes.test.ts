// The steps of docs/contributing.md that the compiler cannot check.
import { expect, test } from 'vitest';
import { createProgram } from '../../src/cli/program.ts';
import { withPathsFrom } from '../../src/config/paths.ts';
import { configSchema } from '../../src/config/schema.ts';
import { KEYS_WITH_NO_FLAG } from '../../src/config/settings.ts';
import { RULES } from '../../src/model/diagnostic.ts';
import { ROOT } from '../support/corpora.ts';
import { read } from '../support/files.ts';

const KEYS = Object.keys(configSchema.shape).filter((key) => key !== '$schema');
const { options } = createProgram().commands.find((command) => command.name() === 'generate')!;
const optionOf = (key) => options.find((option) => option.attributeName() === key);
const flagOf = (key) => optionOf(key)?.long;

test('the manual has every option', () => {
  const manual = read(ROOT, 'docs/configuration.md');
  expect(KEYS.filter((key) => !manual.includes(`\`${key}\``) && !manual.includes(flagOf(key)))).toEqual([]);
});

test('the manual has every warning', () => {
  const manual = read(ROOT, 'docs/checking.md');
  const warnings = Object.keys(RULES).filter((id) => RULES[id] === 'warning');
  expect(warnings.filter((id) => !manual.includes(`\`${id}\``))).toEqual([]);
});

test('each option has a flag, or is listed as having none', () => {
  const withNoFlag = KEYS.filter((key) => key !== 'version' && !flagOf(key));
  expect(withNoFlag.toSorted()).toEqual(KEYS_WITH_NO_FLAG.toSorted());
});

test('an option whose flag takes a file or a folder is relative to the config file', () => {
  // These two are a part of the source, and of an address.
  const isOnDisk = (key) => !['path', 'base'].includes(key);
  const takesPath = (key) => /<(dir|file|path)>/.test(optionOf(key)?.flags ?? '');
  const keys = KEYS.filter(takesPath).filter(isOnDisk);
  const resolved = withPathsFrom('/project', Object.fromEntries(keys.map((key) => [key, 'there'])));
  expect(keys.length).toBeGreaterThan(5);
  expect(keys.filter((key) => String(resolved[key]) !== '/project/there')).toEqual([]);
});
