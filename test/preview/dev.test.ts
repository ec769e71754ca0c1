import { rmSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { startCmdref } from '../support/cli.ts';
import { filesIn, folder, put } from '../support/files.ts';
import { built, source } from '../support/reference.ts';

/** Starts `dev`, and gives a function that waits until A's page has some text. */
async function previewed(cwd: string, ...args: string[]): Promise<(text: string) => Promise<void>> {
  // Should it turn to the default source after all, git refuses.
  const env = { GIT_ALLOW_PROTOCOL: 'file' };
  const { child, until } = startCmdref(['dev', '--port', '0', ...args], { cwd, env });
  onTestFinished(() => void child.kill());
  const [url] = await until(/http:\S+\/(?=\n)/);
  const page = async (): Promise<string> => (await fetch(`${url}commands/a/`)).text();
  return (text) => expect.poll(page, { timeout: 20_000 }).toContain(text);
}

test('a folder that is a symbolic link is followed, also to a new target', async () => {
  const [cwd, real] = [folder(), source()];
  symlinkSync(real, join(cwd, 'link'));
  const shows = await previewed(cwd, '--local', 'link');
  put(real, { 'commands/a.md': 'An edit.' });
  await shows('An edit.');
  rmSync(join(cwd, 'link'));
  symlinkSync(source({ 'commands/a.md': 'Another folder.' }), join(cwd, 'link'));
  await shows('Another folder.');
});

test('metadata, a config file and a page are followed through links', async () => {
  const cwd = source({ 'commands/a.md': null, 'text/a.txt': 'Text.' });
  const real = folder({ 'more.json': { A: {} }, 'settings.yaml': 'title: First' });
  symlinkSync('more.json', join(real, 'middle.json'));
  symlinkSync(join(real, 'middle.json'), join(cwd, '.more.json'));
  symlinkSync(join(real, 'settings.yaml'), join(cwd, 'cmdref.config.yaml'));
  symlinkSync('../text/a.txt', join(cwd, 'commands/a.md'));
  const shows = await previewed(cwd, '--local', '.', '--commands', '.more.json');
  put(real, { 'more.json': { A: { summary: 'A linked summary.' } } });
  await shows('A linked summary.');
  put(real, { 'settings.yaml': 'title: A linked title' });
  await shows('A linked title');
  put(cwd, { 'text/a.txt': 'A linked page.' });
  await shows('A linked page.');
});

test('a sheet that the stylesheet imports is followed', async () => {
  const cwd = folder({ 'cmdref.config.yaml': 'stylesheet: own.css', 'own.css': '@import "more/late.css";' });
  put(cwd, { 'more/late.css': '' });
  const shows = await previewed(cwd, '--local', source());
  put(cwd, { 'more/late.css': 'h1 { color: red }' });
  const { html } = await built({ config: join(cwd, 'cmdref.config.yaml'), local: source() });
  await shows(/own-\w+\.css/.exec(html('commands/a'))![0]);
});

test('a cmdref.config.yml that is made meanwhile is read', async () => {
  const cwd = folder();
  const shows = await previewed(cwd, '--local', source());
  put(cwd, { 'cmdref.config.yml': 'title: A late title' });
  await shows('A late title');
});

test('a config file that is deleted or emptied is an error until it is back', async () => {
  const config = { 'cmdref.config.yaml': `local: ${source()}` };
  const cwd = folder(config);
  const shows = await previewed(cwd);
  rmSync(join(cwd, 'cmdref.config.yaml'));
  await shows('The config file is gone');
  put(cwd, config);
  await shows('The first.');
  put(cwd, { 'cmdref.config.yaml': '' });
  await shows('The config file names no source');
});

test('an edit to a correction is followed', async () => {
  const cwd = source({ 'cmdref.config.yaml': 'local: .\ncorrections: { A: { summary: Mended once. } }' });
  const shows = await previewed(cwd);
  await shows('Mended once.');
  put(cwd, { 'cmdref.config.yaml': 'local: .\ncorrections: { A: { syntax: A mendedtwice } }' });
  await shows('mendedtwice');
});

test('a file that a page shows as code is followed', async () => {
  const page = "import Conf from '!!raw-loader!../jar.conf';\n\n<CodeBlock>{Conf}</CodeBlock>\n";
  const cwd = source({ 'commands/a.md': null, 'commands/a.mdx': page, 'jar.conf': 'firstline' });
  const shows = await previewed(cwd, '--local', '.');
  await shows('firstline');
  put(cwd, { 'jar.conf': 'editedline' });
  await shows('editedline');
});

test('a start leaves its work for the next, which shows what was edited in between', async () => {
  const [cwd, cache] = [source(), folder()];
  const start = () => previewed(cwd, '--local', '.', '--cache-dir', cache);
  const showsAtFirst = await start();
  await showsAtFirst('Text.');
  expect(filesIn(cache)).toEqual([expect.stringMatching(/\.pages$/)]);
  put(cwd, { 'commands/a.md': 'An edit.' });
  const showsNow = await start();
  await showsNow('An edit.');
});
