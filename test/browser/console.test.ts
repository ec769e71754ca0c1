import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { eventually, PHONE, useBrowser, violations } from '../support/browser.ts';
import { startCmdref } from '../support/cli.ts';
import { source } from '../support/reference.ts';

const open = useBrowser();
let preview;
let url;
beforeAll(async () => {
  preview = startCmdref(['dev', '--sample', '--console', '--port', '0', '--base', '/ref']);
  [url] = await preview.until(/http:\S+\/(?=\n)/);
});
afterAll(() => void preview.child.kill());

const replyIn = (page) => () => page.locator('.try samp').allTextContents();

async function tryCall(page, call) {
  await page.getByLabel('Try a call').fill(call);
  await page.keyboard.press('Enter');
}

test('an example runs in place, and its keys last across pages until Reset', async () => {
  const page = await open(url, 'commands/hset/');
  const example = page.locator('figure.terminal').first();
  const written = await example.innerText();
  await example.getByRole('button', { name: 'Run' }).click();
  await example.getByText(/^Live from \w+ [\d.]+, in RESP2$/).waitFor();
  expect(await example.locator('.console-output samp').first().textContent()).toMatch(/^\(integer\) [1-9]/);
  await example.getByRole('button', { name: 'Close' }).click();
  expect(await example.innerText()).toBe(written);

  await page.visit('commands/get/');
  await tryCall(page, 'DBSIZE');
  await eventually(replyIn(page)).toEqual(['(integer) 1']);
  await page.getByRole('button', { name: 'Reset' }).click();
  await page.getByText('the server is empty').waitFor();
  await tryCall(page, 'DBSIZE');
  await eventually(replyIn(page)).toEqual(['(integer) 0']);
});

test('neither a link nor typing runs a call, and a reply is text', async () => {
  const page = await open(url, 'commands/incr/?call=INCR+typed');
  await page.getByLabel('Try a call').fill('');
  await page.keyboard.type('INCR typed');
  await page.locator('.try').getByRole('button', { name: 'Run' }).click();
  await eventually(replyIn(page)).toEqual(['(integer) 1']);
  await tryCall(page, 'ECHO "<img src=x><b>bold</b>"');
  await eventually(replyIn(page)).toEqual(['"<img src=x><b>bold</b>"']);
  expect(await page.locator('.console-output :is(img, b)').count()).toBe(0);
});

test('the example at the top of a page runs with its setup', async () => {
  const transcript = '```\n> SET top 7\nOK\n> GET top\n"7"\n```\n';
  const cwd = source({ 'commands/get.md': `Reads.\n\n## Examples\n\n${transcript}` });
  const { child, until } = startCmdref(['build', '-l', '.', '--serve', '--console', '--port', '0'], { cwd });
  onTestFinished(() => void child.kill());
  const page = await open((await until(/http:\S+\/(?=\n)/))[0], 'commands/get/');
  await page.locator('.answer').getByRole('button', { name: 'Run' }).click();
  await eventually(() => page.locator('.console-output samp').allTextContents()).toEqual(['OK', '"7"']);
});

test("a reply is in the reader's protocol", async () => {
  const page = await open(url, 'commands/hgetall/');
  await page.getByRole('tab', { name: 'RESP3' }).click();
  await tryCall(page, 'HGETALL missing');
  await eventually(replyIn(page)).toEqual(['(empty hash)']);
});

test.each([
  ['wide and light', { colorScheme: 'light' }],
  ['narrow and dark', { ...PHONE, colorScheme: 'dark' }],
])('replies, errors and notes are accessible, %s', async (_, options) => {
  const page = await open(url, 'commands/set/', options);
  await tryCall(page, 'CONFIG GET dir');
  await page.getByText('may not administer').waitFor();
  const example = page.locator('figure.terminal').first();
  await example.getByRole('button', { name: 'Run' }).click();
  await example.getByText('Live from').waitFor();
  expect(await violations(page)).toEqual([]);
  expect(await page.evaluate(() => document.documentElement.scrollWidth <= innerWidth)).toBe(true);
});
