import { gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { PHONE, useBrowser, violations } from '../support/browser.ts';
import { hasCorpora } from '../support/corpora.ts';
import { filesIn, read } from '../support/files.ts';
import { built, sharedBuild, source, token } from '../support/reference.ts';

const open = useBrowser();
const KINDS = [
  '',
  'commands/',
  'commands/set/',
  'commands/getset/',
  'commands/hgetall/',
  'commands/client/',
  'groups/string/',
  'categories/',
  'versions/6.2.0/',
  'guides/',
  'docs/expiry/',
  'commands/zragne/',
];

/** The page, and anything in it, that can be scrolled sideways. */
const sideways = (page) =>
  page.evaluate(() =>
    [document.documentElement, ...document.querySelectorAll('main *')]
      .filter(
        (node) =>
          node.scrollWidth > node.clientWidth + 1 &&
          (node === document.documentElement || getComputedStyle(node).overflowX === 'auto'),
      )
      .map((node) => `${location.pathname} ${node.tagName}.${node.className}`),
  );

test.each([
  ['light', {}],
  ['dark', {}],
  ['light', PHONE],
])('axe finds no violation on any kind of page, nor in search: %s %j', async (colorScheme, device) => {
  const page = await open((await sharedBuild('sample')).site, '', { colorScheme, ...device });
  for (const route of KINDS) {
    await page.visit(route);
    expect.soft([...(await violations(page)), ...(await sideways(page))]).toEqual([]);
  }
  await page.keyboard.type('/get');
  await page.locator('[role=option] mark').first().waitFor();
  expect(await violations(page)).toEqual([]);
});

test.each(['#ffeb3b', '#000', '#00e5ff'])('the accent %s is made readable in both themes', async (accent) => {
  const page = await open(
    (await built({ local: source({ 'commands/a.md': '`B`' }), accent })).site,
    'commands/a/',
  );
  for (const colorScheme of ['light', 'dark']) {
    await page.emulateMedia({ colorScheme });
    expect(await violations(page)).toEqual([]);
  }
});

test('twelve options and a long word do not scroll a phone sideways', async () => {
  const options = Array.from({ length: 12 }, (_, n) => token(`LONGOPTION${n}`, { optional: true }));
  const long = 'x'.repeat(90);
  const { site } = await built({
    local: source(
      { 'commands/a.md': `${long} \`${long}\`\n\n    ${long}\n\n|a|b|\n|-|-|\n|${long}|y|` },
      { A: { arguments: options } },
    ),
  });
  expect(await sideways(await open(site, 'commands/a/', PHONE))).toEqual([]);
});

test('the first Tab reaches a link that skips to the content', async () => {
  const page = await open((await sharedBuild('sample')).site, 'commands/get/');
  for (const key of ['Tab', 'Enter', 'Tab']) await page.keyboard.press(key);
  expect(await page.evaluate(() => document.activeElement!.closest('main') !== null)).toBe(true);
});

describe.runIf(hasCorpora)('on real references', () => {
  test("SET's page, with all that it loads, is at most 25 kB gzipped", async ({ annotate }) => {
    const { site } = await sharedBuild('redis-doc-2025');
    const page = await open(site, 'commands/set/');
    await page.waitForLoadState('networkidle');
    const fetched = await page.evaluate(() =>
      performance.getEntriesByType('resource').map(({ name }) => new URL(name).pathname),
    );
    const sizes = ['commands/set/index.html', ...fetched].map((path) => gzipSync(read(site, path)).length);
    await annotate(`SET's page is ${sizes.reduce((sum, size) => sum + size)} bytes gzipped.`);
    expect(sizes.length).toBeGreaterThanOrEqual(3);
    expect(sizes.reduce((sum, size) => sum + size)).toBeLessThanOrEqual(25_000);
  });

  test.each([
    [
      'redis-doc-2025',
      [
        'commands/client-kill/',
        'commands/bitfield/',
        'docs/reference/protocol-spec/',
        'docs/connect/clients/python/',
      ],
    ],
    ['redis-docs', ['commands/ft.aggregate/', 'commands/json.set/']],
  ])('axe finds no violation in the harder pages of %s', async (name, routes) => {
    const page = await open((await sharedBuild(name)).site, '');
    for (const [index, route] of routes.entries()) {
      await page.emulateMedia({ colorScheme: index % 2 ? 'dark' : 'light' });
      await page.visit(route);
      expect.soft(await violations(page)).toEqual([]);
    }
  });

  test.each([
    ['modules', /^commands\/ft\./],
    ['redis-docs', /^commands\/(ft\.|json\.set)/],
    ['redis-doc-2025', /^(docs|commands\/(geo|x|client|bit))/],
  ])('the widest pages of %s do not scroll sideways at 375 px', async (name, pattern) => {
    const { site, html } = await sharedBuild(name);
    const page = await open(site, '', PHONE);
    const routes = filesIn(site)
      .filter((path) => pattern.test(path) && path.endsWith('index.html'))
      .map((path) => path.replace('index.html', ''));
    expect(routes.length).toBeGreaterThan(20);
    for (const route of routes.filter((each) => !html(each).includes('http-equiv="refresh"'))) {
      await page.visit(route);
      expect.soft(await sideways(page)).toEqual([]);
    }
  });
});
