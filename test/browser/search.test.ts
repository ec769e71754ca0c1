import { expect, test } from 'vitest';
import { eventually, useBrowser } from '../support/browser.ts';
import { built, sharedBuild, source } from '../support/reference.ts';

const open = useBrowser();
const sample = async (route) => open((await sharedBuild('sample')).site, route);
const titles = (page) => page.locator('[role=option] strong').allTextContents();
const path = (page) => new URL(page.url()).pathname;

test('/ and Ctrl-K open it, arrows move, Enter opens, Escape closes', async () => {
  const page = await sample('docs/expiry/');
  await page.keyboard.press('/');
  await page.keyboard.press('Escape');
  expect(await page.locator('dialog').isVisible()).toBe(false);
  await page.keyboard.press('Control+k');
  await page.keyboard.type('get');
  await eventually(async () => (await titles(page)).slice(0, 2)).toEqual(['GET', 'GETSET']);
  for (const key of ['ArrowDown', 'ArrowDown', 'ArrowUp', 'Enter']) await page.keyboard.press(key);
  await eventually(() => path(page)).toBe('/commands/getset/');
});

test("a field's result gives its meaning, and opens at it", async () => {
  const local = source(
    { 'commands/potinfo.md': 'Reports.\n\n* `lids_lost`: Count of missing covers.' },
    { POTINFO: { summary: 'Reports.' } },
  );
  const page = await open((await built({ local })).site, '');
  await page.keyboard.type('/lids_lost');
  await eventually(() => page.locator('.reason').allTextContents()).toEqual(['Count of missing covers.']);
  await page.keyboard.press('Enter');
  await eventually(() => page.locator(':target').allTextContents()).toEqual([
    'lids_lost: Count of missing covers.',
  ]);
});

test('Enter straight after typing waits for the results of what was typed', async () => {
  const page = await sample('');
  await page.route('**/names.json', (route) => setTimeout(() => route.continue(), 400));
  await page.keyboard.type('/hgetal\n');
  await eventually(() => path(page)).toBe('/commands/hgetall/');

  await page.waitForLoadState();
  await page.keyboard.type('/get');
  await eventually(() => titles(page)).toContain('GET');
  await page.keyboard.press('Control+a');
  await page.keyboard.type('railroad\n');
  await eventually(() => path(page)).toBe('/docs/reading-syntax/');
});

test('Enter waits for the ranking by task, which the names alone would get wrong', async () => {
  const page = await sample('');
  await page.route('**/tasks.json', (route) => setTimeout(() => route.continue(), 400));
  await page.keyboard.type('/get all fields of a hash\n');
  await eventually(() => path(page)).toBe('/commands/hgetall/');
});

test('nothing of search loads before it opens, and a pasted call arrives in "Try a call"', async () => {
  const page = await sample('');
  expect(
    await page.evaluate(() =>
      performance.getEntriesByType('resource').some(({ name }) => /search/.test(name)),
    ),
  ).toBe(false);
  await page.keyboard.type('/redis-cli -p 7000 ZADD k GT 1 a\n');
  await eventually(() => page.locator('.try').getAttribute('data-valid')).toBe('true');
  expect(await page.getByLabel('Try a call').inputValue()).toBe('ZADD k GT 1 a');
});

test.each([
  ['6.2', '/versions/6.2.0/'],
  ['@write', '/categories/write/'],
  ['sorted sets', '/groups/sorted-set/'],
])('%s finds its page', async (query, route) => {
  const page = await sample('');
  await page.keyboard.type(`/${query}\n`);
  await eventually(() => path(page)).toBe(route);
});

test("the index's filter ranks the same way, and gives the groups back", async () => {
  const page = await sample('commands/?q=set');
  const shown = () => page.locator('[data-name]:visible > a').allTextContents();
  await eventually(async () => (await shown())[0]).toBe('SET');
  await page.getByLabel('Find').fill('time left');
  await eventually(async () => (await shown())[0]).toBe('TTL');
  await page.getByText('Clear filters').click();
  await eventually(async () => (await shown())[0]).toBe('BITFIELD');
});

test('full text has excerpts, and navigation is not in it', async () => {
  const page = await sample('');
  await page.keyboard.type('/railroad');
  await eventually(() => page.locator('[role=option] mark').first().textContent()).toMatch(/railroad/i);
  await page.getByRole('combobox').fill('cmdref');
  await eventually(() => page.locator('dialog [role=status]').textContent()).toContain('Nothing found');
});

test('under a base path, search, redirects and the 404 page all arrive', async () => {
  const page = await open((await built({ sample: true, base: '/ref/v1' })).site, 'commands/GET/#return');
  await eventually(() => page.url()).toMatch(/\/ref\/v1\/commands\/get\/#return$/);
  await page.waitForLoadState();
  await page.keyboard.type('/railroad\n');
  await eventually(() => path(page)).toBe('/ref/v1/docs/reading-syntax/');
  await page.visit('topics/expiry#x');
  await eventually(() => page.url()).toMatch(/\/ref\/v1\/docs\/expiry\/#x$/);
  await page.visit('commands/Client%20Kill');
  await eventually(() => path(page)).toBe('/ref/v1/commands/client-kill/');
  await page.visit('commands/zragne/');
  expect(await page.locator('[data-suggestions] a').first().getAttribute('href')).toBe(
    '/ref/v1/commands/zrange/',
  );
});
