import { mkdirSync, renameSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect, onTestFinished, test } from 'vitest';
import { useBrowser } from '../support/browser.ts';
import { startCmdref } from '../support/cli.ts';
import { filesIn, put } from '../support/files.ts';
import { source } from '../support/reference.ts';

const open = useBrowser();

async function previewed(cwd, ...args) {
  const { child, until } = startCmdref(['dev', '--port', '0', ...args], { cwd });
  onTestFinished(() => void child.kill());
  const page = await open((await until(/http:\S+\/(?=\n)/))[0], 'commands/a/');
  return { page, until, shows: (text) => page.getByText(text).first().waitFor() };
}

test('dev follows pages, metadata and config, and shows an error without exiting', async () => {
  const cwd = source({ 'cmdref.config.yaml': 'local: .\nbase: /ref\n' });
  const { page, until, shows } = await previewed(cwd);

  put(cwd, { 'commands/a.md': 'A first edit.' });
  await shows('A first edit.');
  // As editors save: a new file, renamed over the old one.
  put(cwd, { 'commands/.a.md.new': 'A second edit about walruses.' });
  renameSync(join(cwd, 'commands/.a.md.new'), join(cwd, 'commands/a.md'));
  await shows('A second edit');
  put(cwd, { 'commands.json': '{\n"A": oops}' });
  await shows('commands.json:2');
  await until(/commands\.json:2:\d+: error/);
  put(cwd, { 'commands.json': { A: { summary: 'A new summary.' } } });
  await shows('A new summary.');
  put(cwd, { 'cmdref.config.yaml': 'local: .\nbase: /ref\ntitel: x\n' });
  await shows('titel is not an option');
  put(cwd, { 'cmdref.config.yaml': 'local: .\nbase: /ref\ntitle: A new title\n' });
  await shows('A new title');

  await page.waitForLoadState();
  await page.keyboard.type('/walruses');
  await page.locator('[role=option][href="/ref/commands/a/"]').waitFor();
  expect(filesIn(cwd).filter((path) => !/^commands|config/.test(path))).toEqual([]);
});

test('dev starts on broken content, and sees new folders and removed files', async () => {
  const cwd = source({ 'commands/a.md': '---\n[\n---\n' });
  const { page, shows } = await previewed(cwd, '-l', '.');
  await shows('The site cannot be built');
  rmSync(join(cwd, 'commands/a.md'));
  await shows('The first.');
  expect((await page.visit('docs/deep/new/')).status()).toBe(404);
  mkdirSync(join(cwd, 'docs/deep'), { recursive: true });
  await sleep(300);
  put(cwd, { 'docs/deep/new.md': 'A new guide.' });
  await shows('A new guide.');
});
