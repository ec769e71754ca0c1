import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { resolveSettings } from '../../src/config/settings.ts';
import { findCommands } from '../../src/dialects/finder/find.ts';
import { CHOICE_RULES } from '../../src/dialects/finder/rules/choice.ts';
import { RULES } from '../../src/dialects/finder/rules/table.ts';
import { detectPlaces } from '../../src/dialects/layouts/detect.ts';
import { knownCommands, startsWithName } from '../../src/dialects/pages/names.ts';
import { outlineOf } from '../../src/dialects/pages/outline.ts';
import { SIGNS, isShellUsage, readsAsSyntax } from '../../src/dialects/syntax-line/call-or-syntax.ts';
import { findSyntax, SYNTAX_RULES } from '../../src/dialects/syntax-line/rules.ts';
import { localSource } from '../../src/sources/local.ts';
import { folder } from '../support/files.ts';

const MARK = / ?◀/;

/** The id of the rule that decides about the marked line of an example, or about its last file. */
async function decidingRule(example) {
  const files = Object.entries(typeof example === 'string' ? { 'README.md': example } : example);
  const [path, text] = files.find(([, each]) => MARK.test(each)) ?? files.at(-1);
  const line = text.split('\n').findIndex((each) => MARK.test(each)) + 1;
  const written = Object.fromEntries(files.map(([name, each]) => [name, each.replace(MARK, '')]));
  const root = folder(written);
  const config = 'cmdref.config.yaml' in written && join(root, 'cmdref.config.yaml');
  const { layout = {}, corrections } = await resolveSettings({ config });
  const known = knownCommands(new Map(Object.entries(JSON.parse(written['commands.json'] ?? '{}'))));
  const source = localSource(root, { skipped: [] });
  const search = { known, corrections, rules: layout.pageRules, hasMetadata: known.size > 0 };
  const { judgements } = findCommands(source, detectPlaces(source, layout, expect.fail), search, expect.fail);
  const isInQuestion = (candidate) =>
    candidate.file.page.path === path &&
    (line === 0 ? candidate.shape === 'page' : candidate.shape !== 'page' && candidate.line === line);
  const found = [...judgements].find(([candidate]) => isInQuestion(candidate));
  expect(found, 'The example has no candidate there').toBeDefined();
  return found[1].id;
}

describe.each([...RULES, ...CHOICE_RULES])('the rule $id', ({ id, examples }) => {
  test('has examples for and against', () => {
    expect(Math.min(examples.yes.length, examples.no.length)).toBeGreaterThan(0);
  });
  test.each(examples.yes)('decides in %j', async (example) => {
    expect(await decidingRule(example)).toBe(id);
  });
  test.each(examples.no)('does not decide in %j', async (example) => {
    expect(await decidingRule(example)).not.toBe(id);
  });
});

describe.each(SYNTAX_RULES)('the rule $id', ({ id, examples }) => {
  const chosenBy = (text) => {
    const { lines, blocks } = outlineOf({ text });
    return findSyntax(lines, blocks, (line) => startsWithName(line, 'JAR.PUT'))?.rule.id;
  };
  test.each(examples.yes)('chooses the line of %j', (text) => {
    expect(chosenBy(text)).toBe(id);
  });
  test.each(examples.no)('finds no line in %j', (text) => {
    expect(chosenBy(text)).toBeUndefined();
  });
});

test.each(SIGNS.call)('$name is a sign of a call', ({ pattern, example }) => {
  expect([pattern.test(example), readsAsSyntax(example)]).toEqual([true, false]);
});

test.each(SIGNS.program)('$name is a sign of a program', ({ pattern, example }) => {
  expect([pattern.test(example), isShellUsage(example)]).toEqual([true, true]);
});
