import { join } from 'node:path';
import { expect, test } from 'vitest';
import { inspect } from '../../src/index.ts';
import { cmdref } from '../support/cli.ts';
import { folder } from '../support/files.ts';

const FILES = {
  'cmdref.config.yaml':
    'local: .\ncorrections:\n  JAR.NEW: { syntax: JAR.NEW key }\n  JAR.OLD: { ignore: true }\n',
  'commands.json': `{
  "JAR.GET": {
    "group": "jar",
    "summary": "Reads.",
    "arguments": [{ "name": "key", "type": "key" }]
  },
  "JAR.SET": {
    "group": "jar"
  },
  "JAR.OLD": { "group": "jar" }
}`,
  'commands/jar.get.md': 'Reads a jar.\n',
  'commands/jar.set.md':
    '---\ntitle: JAR.SET\nsummary: Fills.\n---\n\n## Syntax\n\n    JAR.SET key value\n\nFills a jar.\n',
};

test('each part has the line that it was read from, and a rule', async () => {
  const { stdout, status } = await cmdref(['inspect', '--format', 'json'], { cwd: folder(FILES) });
  const { commands, passedOver } = JSON.parse(stdout);
  const at = (file, line, rule = expect.any(String)) => ({ file, line, rule, reason: expect.any(String) });
  expect(status).toBe(0);
  expect(commands.map(({ reasoning }) => reasoning)).toMatchObject([
    {
      name: at('commands.json', 2, 'metadata'),
      summary: at('commands.json', 4, 'metadata'),
      syntax: at('commands.json', 5, 'metadata'),
      text: at('commands/jar.get.md', 1),
    },
    { name: at('cmdref.config.yaml', 3, 'correction'), syntax: at('cmdref.config.yaml', 3, 'correction') },
    { summary: at('commands/jar.set.md', 3, 'front-matter'), syntax: at('commands/jar.set.md', 8) },
  ]);
  expect(passedOver).toMatchObject([{ name: 'JAR.OLD', rule: 'ignored', isDoubtful: false }]);
});

test('the text gives each reason once', async () => {
  const { stdout } = await cmdref(['inspect'], { cwd: folder(FILES) });
  expect(stdout).toMatch(/^JAR\.GET key\n {2}Reads\.\n {2}name +commands\.json:2 +metadata$/m);
  expect(stdout.match(/A metadata file states it/g)).toHaveLength(1);
  expect(stdout).toContain('3 commands; 1 passed over');
});

test('a name picks a command or a candidate, and an unknown one is an error', async () => {
  const config = join(folder(FILES), 'cmdref.config.yaml');
  expect(await inspect({ config }, 'jar.get')).toMatchObject({
    commands: [{ name: 'JAR.GET' }],
    passedOver: [],
  });
  expect(await inspect({ config }, 'jar.old')).toMatchObject({ ok: true, commands: [], passedOver: [{}] });
  expect(await cmdref(['inspect', 'JAR.GTE', '--config', config])).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('Did you mean JAR.GET?'),
  });
});

test("a source's error is shown", async () => {
  const cwd = folder({ ...FILES, 'commands.json': '{\n"JAR.GET": ' });
  const { status, stderr } = await cmdref(['inspect'], { cwd });
  expect(status).toBe(1);
  expect(stderr).toMatch(/commands\.json:2.*invalid-json/);
  expect(stderr).not.toContain('unused-correction');
});

test('a key is found in the spelling that its file has', async () => {
  const local = folder({ 'commands.json': '[{\n"Name": "A",\n"Group": "x",\n"Summary": "One."\n}]' });
  const { commands } = await inspect({ config: false, local });
  expect(commands[0].reasoning).toMatchObject({ name: { line: 2 }, summary: { line: 4 } });
});
