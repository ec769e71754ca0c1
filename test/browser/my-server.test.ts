import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { eventually, PHONE, useBrowser, violations } from '../support/browser.ts';
import { folder } from '../support/files.ts';
import { redis } from '../support/redis.ts';
import { built, key, source, token } from '../support/reference.ts';

const open = useBrowser();
const texts = (page, selector) => eventually(() => page.locator(selector).allTextContents());

const command = (since, more = {}) => ({
  summary: 'Does it.',
  group: 'string',
  since,
  arguments: [key],
  ...more,
});
const COMMANDS = {
  GET: command('1.0.0', {
    history: [
      ['6.0.0', 'Faster.'],
      ['7.0.0', 'Stricter.'],
    ],
    arguments: [key, token('LATER', { optional: true, since: '6.2.0' })],
  }),
  MOVE: command('6.2.0'),
  SHIFT: command('2.0.0', { replaced_by: '`MOVE` with the `GET` argument' }),
  SLIDE: command('6.0.0', { replaced_by: '`MOVE`', deprecated_since: '7.0.0' }),
  'DOC.GET': command('1.0.0', { module: 'doc' }),
  'DOC.MERGE': command('9.0.0'),
};
const local = () => source({}, COMMANDS);
let building;
const site = async () => (await (building ??= built({ local: local() }))).site;

test('a choice marks the syntax, the diagram, the list and a call, and is remembered until it is cleared', async () => {
  const page = await open(await site(), 'commands/get/');
  await page.getByRole('button', { name: 'My server' }).click();
  await page.getByLabel('Version').selectOption('6.0');
  expect(new URL(page.url()).search).toBe('?on=6.0');

  await page.visit('commands/get/');
  await texts(page, '.syntax [data-lacks][data-needs="6.2+"]').toEqual(['LATER']);
  await texts(page, '.railroad [data-lacks] text').toEqual(['LATER', '6.2+']);
  await texts(page, '.arguments .on-mark').toEqual(['Needs 6.2']);
  await texts(page, '[data-history] dd').toEqual(['Faster.', 'Stricter.Not on 6.0']);
  await texts(page, '.sidebar [data-lacks]').toEqual(['MOVENeeds 6.2']);
  await page.getByLabel('Try a call').fill('GET k LATER');
  await texts(page, '.on-verdict').toEqual(['Not on 6.0. GET with LATER needs version 6.2.0.']);
  await page.getByLabel('Try a call').fill('GET k');
  await texts(page, '.on-verdict').toEqual(['Available on 6.0.']);

  await page.getByRole('button', { name: 'My server' }).click();
  await page.getByRole('button', { name: 'Clear' }).click();
  await texts(page, '[data-lacks], [data-added]').toEqual([]);
  const requests = [];
  page.on('request', (request) => requests.push(request.url()));
  await page.visit('commands/get/');
  await page.waitForLoadState('networkidle');
  expect(requests.filter((url) => /my-server|mark-page/.test(url))).toEqual([]);
});

test.each([
  ['6.0', ['SHIFT', 'SLIDE']],
  ['2.0', ['SHIFT']],
  ['1.0', []],
])('on %s, a lacking command names only the older ones that are there', async (on, older) => {
  const page = await open(await site(), `commands/move/?on=${on}`);
  await texts(page, '.on-notice strong').toEqual([`Not on ${on}.`]);
  await texts(page, '.on-notice a').toEqual(older);
});

test('a replaced command says so if the server lacks its replacement', async () => {
  const page = await open(await site(), 'commands/shift/?on=6.0');
  await texts(page, '.on-notice').toEqual(['Keep using it on 6.0, which does not have MOVE.']);
  await page.visit('commands/slide/?on=6.2');
  await texts(page, '.on-notice').toEqual(['Keep using it on 6.2, where it is not yet deprecated.']);
});

test.each([
  ['2.0', 'The doc module has versions of its own. Choose one under “My server”.'],
  ['doc@1.0', 'Not on doc 1.0. DOC.MERGE needs version 9.0.0 of the doc module.'],
])("on %s, a command whose metadata names no module is judged as its prefix's", async (on, notice) => {
  const page = await open(await site(), `commands/doc.merge/?on=${on}`);
  await texts(page, '.on-notice').toEqual([notice]);
});

test.each([
  ['?on=2.0', 'A,B,DOC.GET,DOC.MERGE,GET,SHIFT'],
  ['?on=doc@1.0', 'A,B,DOC.GET,GET,MOVE,SHIFT,SLIDE'],
  ['?on=2.0,doc@1.0&lacking=only', 'DOC.MERGE,MOVE,SLIDE'],
  ['?on=Nothing', 'A,B,DOC.GET,DOC.MERGE,GET,MOVE,SHIFT,SLIDE'],
])('the index at %s lists %s', async (query, expected) => {
  const page = await open(await site(), `commands/${query}`);
  await page.locator('.picker-button b:not(:empty)').waitFor();
  await page.locator('form [role=status]:not(:empty)').waitFor();
  expect((await page.locator('.rows li:visible > a').allTextContents()).sort().join()).toBe(expected);
});

test('search follows the choice, from a folder too', async () => {
  const offline = await built({ local: local(), offline: true });
  const page = await open(`${pathToFileURL(offline.site).href}/`, 'commands/move/index.html?on=2.0');
  await page.locator('.on-notice a').click();
  await texts(page, 'h1').toEqual(['SHIFT']);
  await texts(page, '.picker-button b').toEqual(['2.0']);
  await page.getByRole('button', { name: 'Search' }).click();
  await page.keyboard.type('move');
  await texts(page, '.search [data-lacks]').toContain('MOVE');
});

test('a recorded server is a choice, under a base path, and axe finds no violation', async () => {
  const { site: probed } = await built({
    local: local(),
    base: '/ref/',
    against: `Old=${(await redis()).url}`,
    probe: true,
    compatibilityFile: join(folder(), 'c.json'),
  });
  for (const device of [{ colorScheme: 'dark' }, PHONE]) {
    const page = await open(probed, 'commands/shift/?on=old', device);
    await texts(page, '.on-notice').toEqual(['Not on Old.']);
    await page.visit('commands/get/');
    await texts(page, '.syntax [data-lacks]').toEqual(['LATER']);
    await page.getByRole('button', { name: 'My server' }).click();
    await page.getByLabel('Server or version').selectOption('2.0');
    await texts(page, '.on-legend').toEqual(['Not on 2.0: LATER (needs 6.2).']);
    expect(await violations(page)).toEqual([]);
    expect(await page.evaluate(() => document.documentElement.scrollWidth <= innerWidth)).toBe(true);
  }
});

test('a source with no versions and no servers has no picker', async () => {
  const { html } = await built({ local: source({}, { A: { summary: 'The first.', group: 'string' } }) });
  expect(html('commands/a')).not.toContain('My server');
});
