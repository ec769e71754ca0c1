import { expect, test } from 'vitest';
import { describeMatch } from '../../src/grammar/matcher/labels.ts';
import { createMatcher } from '../../src/grammar/matcher/matcher.ts';
import { parseMarkdown } from '../../src/markdown/parse.ts';
import { compareVersions } from '../../src/model/version.ts';
import { loadCommands, readFinished } from '../../src/pipeline/stages/read-reference.ts';
import { frontMatterOf } from '../../src/outputs/markdown.ts';
import { homeCards } from '../../src/site/build/home-cards.ts';
import { rowOf } from '../../src/site/build/rows.ts';
import { versionPages } from '../../src/site/build/version-pages.ts';
import { cmdref } from '../support/cli.ts';
import { folder } from '../support/files.ts';

const finished = async (files) => (await readFinished({ local: folder(files) })).reference;
const inGroups = (groups) => ({
  'commands.json': Object.fromEntries(
    Object.entries(groups).flatMap(([group, names]) => names.split(' ').map((name) => [name, { group }])),
  ),
});

test('an unreleased version is the newest, and a version has one page however it is spelt', async () => {
  const versions = { A: '8.2', B: 'v8.2.0', C: 'unstable', D: '8.10.0' };
  const commands = Object.entries(versions).map(([name, since]) => [name, { since, summary: 'Does it.' }]);
  const reference = await finished({ 'commands.json': Object.fromEntries(commands) });
  const [directory, ...pages] = versionPages(reference);
  expect(directory.links.map(({ label }) => label)).toEqual(['unstable (unreleased)', '8.10.0', '8.2.0']);
  expect(pages.at(-1)).toMatchObject({ route: '/versions/v8.2.0/', to: '/versions/8.2.0/' });
  expect(reference.commands[2].banner).toMatch(/^Unreleased/);
  expect(compareVersions('unstable', '8.2')).toBeGreaterThan(0);
});

test('a module’s version is said to be its own, by the name that its page shows', async () => {
  const entry = { since: '2.4.0', arity: 1 };
  const local = folder({ 'commands.json': { 'JAR.A': { ...entry, module: 'Jars' }, 'POT.A': entry } });
  const match = createMatcher(await loadCommands({ local }));
  expect(describeMatch(match('JAR.A'))).toContain('Needs version 2.4.0 or later of the Jars module.');
  expect(describeMatch(match('POT.A'))).toContain('Needs version 2.4.0 or later of the POT module.');
});

test('a page says that only Sentinel has a command', async () => {
  const { commands } = await finished({
    'src/commands/swap.json': { SWAP: { arity: 1, command_flags: ['SENTINEL', 'ONLY_SENTINEL'] } },
    'src/commands/look.json': { LOOK: { arity: 1, command_flags: ['SENTINEL'] } },
  });
  expect(commands.map(({ banner }) => banner)).toEqual([undefined, 'Only Sentinel has this command.']);
});

test.each([
  ['a $\\{b\\}$ c', 'a $\\{b\\}$ c'],
  ['$5 \\* 2 is $10', '$5 * 2 is $10'],
  ['$\\{A\\}/$\\{B\\}', '${A}/${B}'],
])('%j reads as %j', (text, value) => {
  expect(parseMarkdown(text).children[0].children).toMatchObject([{ value }]);
});

test('a description that is a formula gives way to the text, except in the front matter', async () => {
  const page = (name, description, text) => [
    `commands/${name.toLowerCase()}.md`,
    `---\ntitle: ${name}\nsyntax: ${name} key\ndescription: ${description}\n---\n${text}\n`,
  ];
  const { commands } = await finished(
    Object.fromEntries([
      page('JA', 'Find out about JA', 'In Jars, the `JA` command is used to fill a jar. It is quick.'),
      page('JB', 'Meet JB today', 'Empties a jar.'),
      page('JC', 'Weighs a jar', 'Some background.'),
      ...['JD', 'JE', 'JF', 'JG'].map((name) => page(name, `Find out about ${name}`, '')),
    ]),
  );
  expect(commands.slice(0, 4).map((command) => rowOf(command).note)).toEqual([
    'Fill a jar.',
    'Empties a jar.',
    'Weighs a jar',
    'Find out about JD',
  ]);
  expect(frontMatterOf(commands[1]).description).toBe('Meet JB today');
});

test('home leads with the most used groups, and names no internal command', async () => {
  const cards = homeCards(
    await finished(inGroups({ array: 'ARGET', bitmap: 'SETBIT', hll: 'PFADD PFDEBUG', string: 'GET SET' })),
  );
  expect(cards.map(({ id }) => id)).toEqual(['string', 'hll', 'bitmap', 'array']);
  expect(cards[1].bestKnown.map(({ label }) => label)).toEqual(['PFADD']);
});

test('home leads with a vendor’s own groups where they hold most commands', async () => {
  const cards = homeCards(await finished(inGroups({ connection: 'PING', jar: 'JA JB', box: 'BA' })));
  expect(cards.map(({ id }) => id)).toEqual(['jar', 'box', 'connection']);
});

test('a strict build passes with each note once, and so does a cached one', async () => {
  const page = (name) => `---\ntitle: ${name}\n---\nDoes it.\n\n\`\`\`cli\n${name} a\n\`\`\`\n`;
  const local = folder({ 'commands/jar.a.md': page('JAR.A'), 'commands/jar.b.md': page('JAR.B') });
  const cwd = folder();
  for (const run of ['cold', 'cached']) {
    const { status, stderr } = await cmdref(['build', '--local', local, '--strict'], { cwd });
    expect([status, stderr.match(/--run-examples|--commands/g)], run).toEqual([
      0,
      ['--run-examples', '--commands'],
    ]);
  }
});

test('a card shows its own family first, and a vendor’s everyday commands', async () => {
  const cards = homeCards(await finished(inGroups({ string: 'SET SETBIT GET INCR', jar: 'JCAS JARGET' })));
  expect(cards.map(({ bestKnown }) => bestKnown.map(({ label }) => label).join(' '))).toEqual([
    'SET GET INCR SETBIT',
    'JARGET JCAS',
  ]);
});
