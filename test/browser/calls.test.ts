import { expect, test } from 'vitest';
import { eventually, PHONE, useBrowser, violations } from '../support/browser.ts';
import { faultsOfSite } from '../support/html.ts';
import { cliBlock, redis } from '../support/redis.ts';
import { built, key, sharedBuild, source, token } from '../support/reference.ts';

const open = useBrowser();

test('the matcher loads on first use, labels each word, and lights the path', async () => {
  const page = await open((await sharedBuild('sample')).site, 'commands/set/');
  const loadedMatcher = () =>
    page.evaluate(() =>
      performance.getEntriesByType('resource').some(({ name }) => name.includes('try-call')),
    );
  expect(await loadedMatcher()).toBe(false);
  await page.getByLabel('Try a call').fill('set "<b> x" v PX 10 NX');
  await eventually(() => page.locator('.words span').allTextContents()).toEqual([
    'set command',
    '"<b> x" key',
    'v value',
    'PX keyword',
    '10 milliseconds (integer)',
    'NX keyword',
  ]);
  expect([await loadedMatcher(), await page.locator('.railroad:visible .lit').allTextContents()]).toEqual([
    true,
    ['SET', 'key', 'value', 'NX', 'PX', 'milliseconds'],
  ]);
  expect(await violations(page)).toEqual([]);

  await page.getByLabel('Try a call').fill('SET k v NX XX');
  expect([
    await page.locator('.words .fault b').textContent(),
    await page.locator('.try [role=status]').textContent(),
  ]).toEqual(['XX', expect.stringContaining('XX cannot be used with NX')]);
  await page.getByLabel('Try a call').fill('GET k');
  expect(await page.locator('.try [role=status]').textContent()).toBe('A call on this page starts with SET.');
});

test.each([
  ['geosearch', 'GEOSEARCH k ASC BYBOX 1 2 km FROMMEMBER m WITHHASH', {}],
  ['bitfield', 'BITFIELD k OVERFLOW SAT SET u8 0 1 GET u8 0', {}],
  ['bitfield', 'BITFIELD k INCRBY u8 0 1 GET u8 0', PHONE],
])('the lit rail of %s reaches both sides of every lit box', async (slug, call, device) => {
  const page = await open((await sharedBuild('sample')).site, `commands/${slug}/`, device);
  await page.evaluate(() => document.querySelector('.prose > details').setAttribute('open', ''));
  await page.getByLabel('Try a call').fill(call);
  await eventually(() => page.locator('.try').getAttribute('data-valid')).toBe('true');
  const untouched = await page.locator('.railroad:visible').evaluate((svg) =>
    [...svg.querySelectorAll('.lit rect')].flatMap((rect) => {
      const { x, y, width, height } = rect.getBBox();
      return [x - 0.5, x + width + 0.5]
        .filter((side) => !svg.querySelector('.route').isPointInStroke(new DOMPoint(side, y + height / 2)))
        .map(() => rect.parentNode.textContent);
    }),
  );
  expect(untouched).toEqual([]);
});

test('"Copy as" works on an example and on a typed call, by keyboard too', async () => {
  const page = await open(
    (await built({ local: source({ 'commands/a.md': cliBlock('A "x y"', 'GET k') }) })).site,
    'commands/a/',
  );
  await page.locator('.terminal summary').focus();
  await page.keyboard.press('Enter');
  await page.locator('.menu pre').waitFor();
  for (const pressed of ['Tab', 'Tab']) await page.keyboard.press(pressed);
  expect(await violations(page)).toEqual([]);
  await page.keyboard.press('Enter');
  await eventually(page.clipboard).toBe(
    'await client.sendCommand(["A", "x y"]);\nawait client.sendCommand(["GET", "k"]);',
  );

  await page.getByLabel('Try a call').fill('a "it\'s"');
  await page.locator('.try summary').click();
  await page.locator('.try').getByRole('button', { name: 'redis-cli' }).click();
  await eventually(page.clipboard).toBe("redis-cli a 'it'\\''s'");
});

test('the matrix has a column for each server and can be filtered, and each command page has its line', async () => {
  const against = [`One=${(await redis()).url}`, `Two=${(await redis('--rename-command', 'DEL', '')).url}`];
  const { site } = await built({
    local: source({}, { DEL: {}, GET: { arguments: [key, token('LATER', { optional: true })] } }),
    against,
  });
  expect(faultsOfSite(site)).toEqual([]);
  const page = await open(site, 'compatibility/?status=missing', PHONE);
  const rows = async () =>
    (await page.locator('tr[data-name]:visible').allInnerTexts()).map((text) =>
      text.replace(/\s+/g, ' ').trim(),
    );
  await eventually(rows).toEqual(['DEL Not tested Missing', 'A Missing Missing', 'B Missing Missing']);
  expect(await page.locator('main').innerText()).toContain('This is not a test of behaviour.');
  for (const colorScheme of ['light', 'dark']) {
    await page.emulateMedia({ colorScheme });
    expect(await violations(page)).toEqual([]);
  }
  await page.visit('commands/get/');
  expect(await page.locator('.support').innerText()).toMatch(
    /One: Not tested\s+Does not list LATER\.\s+Two: Not tested/,
  );
});
