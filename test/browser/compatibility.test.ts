import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { PHONE, useBrowser, violations } from '../support/browser.ts';
import { startCmdref } from '../support/cli.ts';
import { folder, put } from '../support/files.ts';
import { cliBlock, redis } from '../support/redis.ts';
import { built, key, source, token } from '../support/reference.ts';

const open = useBrowser();

test('axe finds no violation where a probe is shown, and nothing overflows a phone', async () => {
  const GET = { summary: 'Reads.', group: 'string', arguments: [key, token('LATER', { optional: true })] };
  const examples = [
    { page: '/commands/get/', server: 'Acme 1', calls: ['GET k'], replies: [`"${'long'.repeat(40)}"`] },
  ];
  const records = folder({ 'e.json': { version: 1, examples } });
  const { site } = await built({
    local: source({ 'commands/get.md': cliBlock('GET k') }, { GET }),
    against: `Old=${(await redis()).url}`,
    probe: true,
    examplesFile: join(records, 'e.json'),
    compatibilityFile: join(records, 'c.json'),
  });
  for (const device of [{ colorScheme: 'dark' }, PHONE]) {
    const page = await open(site, '', device);
    for (const route of ['compatibility/?status=gaps', 'commands/get/']) {
      await page.visit(route);
      await page.getByText('Calls and replies').click();
      expect(await violations(page)).toEqual([]);
      expect(await page.evaluate(() => document.documentElement.scrollWidth <= innerWidth)).toBe(true);
    }
    await page.visit('compatibility/?q=GET');
    const rows = page.locator('.matrix tbody [data-name]:visible');
    await expect.poll(() => rows.count()).toBe(1);
    await page.getByText('Clear filters').click();
    await expect.poll(() => rows.count()).toBe(3);
  }
});

test('dev follows the recorded servers', async () => {
  const records = folder();
  const { child, until } = startCmdref(['dev', '--port', '0', '-l', source()], { cwd: records });
  onTestFinished(() => void child.kill());
  const page = await open((await until(/http:\S+\/(?=\n)/))[0], 'commands/a/');
  put(records, { 'cmdref.compatibility.json': { version: 1, servers: [{ name: 'Old', declared: [] }] } });
  await page.locator('.support').waitFor();
  expect(await page.locator('.support').innerText()).toContain('Old: Missing');
});
