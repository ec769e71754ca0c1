import { describe, expect, test } from 'vitest';
import { eventually, useBrowser } from '../support/browser.ts';
import { read } from '../support/files.ts';
import { built, sharedBuild, source } from '../support/reference.ts';

const open = useBrowser();
const sample = async (route, options = {}) => open((await sharedBuild('sample')).site, route, options);

describe('a command page', () => {
  test('has name, summary, syntax, since, complexity and diagram on its first screen', async () => {
    const page = await sample('commands/set/');
    for (const part of [
      'h1',
      '.summary',
      '.syntax',
      '.example',
      '.facts:not(.answer)',
      '.railroad:visible',
    ]) {
      const { y, height } = await page.locator(part).boundingBox();
      expect(y + height, part).toBeLessThan(800);
    }
    expect(await page.locator('.syntax').innerText()).toContain('SET key value');
  });

  test("a node of the diagram leads to its argument's row", async () => {
    const page = await sample('commands/set/');
    await page.locator('.railroad:visible a', { hasText: /^PXAT$/ }).click();
    expect(await page.locator('li:has(> :target)').innerText()).toMatch(
      /PXAT unix-time-milliseconds[^]*Unix time[^]*6\.2\.0/,
    );
  });

  test('copies the syntax, the calls of a terminal, and the page as Markdown', async () => {
    const { site } = await built({
      local: source({ 'commands/a.md': '```cli\nredis> GET "a b"\n(nil)\nredis> GET c\n"x"\n```' }),
    });
    const page = await open(site, 'commands/a/');
    const copied = async (button) => {
      await button.click();
      await eventually(() => button.textContent()).toBe('Copied');
      return page.clipboard();
    };
    expect(await copied(page.locator('.syntax button'))).toBe('A key');
    expect(await copied(page.locator('.terminal .tools > button'))).toBe('GET "a b"\nGET c');
    expect(await copied(page.locator('.actions button'))).toBe(read(site, 'commands/a.md'));
  });

  test('has tabs for replies that differ, which work by keyboard and print whole', async () => {
    const page = await sample('commands/hgetall/');
    const shown = async () => (await page.locator('.tabs').innerText()).match(/(Array|Map) reply/g);
    expect(await shown()).toEqual(['Array reply']);
    await page.getByRole('tab', { name: 'RESP2' }).press('ArrowRight');
    expect(await shown()).toEqual(['Map reply']);
    await page.emulateMedia({ media: 'print' });
    expect([await shown(), await page.locator('.sidebar').isVisible()]).toEqual([
      ['Array reply', 'Map reply'],
      false,
    ]);
  });

  test('says since when it is deprecated, and links its replacement', async () => {
    const notice = (await sample('commands/getset/')).locator('.opening .callout');
    expect([await notice.innerText(), await notice.locator('a').getAttribute('href')]).toEqual([
      expect.stringMatching(/^Deprecated since 6\.2\.0\. Replaced by SET/),
      '/commands/set/',
    ]);
  });

  test('reads fully with JavaScript off, and shows no dead control', async () => {
    const page = await sample('commands/hgetall/', { javaScriptEnabled: false });
    expect(await page.locator('main').innerText()).toMatch(/RESP2[^]*Array reply[^]*RESP3[^]*Map reply/);
    expect(await page.locator('button:visible, input:visible').count()).toBe(0);
  });
});

test('the theme follows the system, and a choice holds from the first paint of the next page', async () => {
  const page = await sample('', { colorScheme: 'dark' });
  const background = () => page.evaluate(() => getComputedStyle(document.body).backgroundColor);
  expect(await background()).toBe('rgb(17, 19, 24)');
  await page.getByRole('button', { name: /themes/ }).press('Enter');
  await page.route('**/script-*.js', (route) => route.abort());
  await page.visit('commands/');
  expect(await background()).toBe('rgb(255, 255, 255)');
});

describe('the index', () => {
  const commands = {
    A: { group: 'string', since: '7.2.0', acl_categories: ['@read'] },
    B: { group: 'sorted_set', since: '7.10.0', acl_categories: ['@write'] },
    GET: { group: 'string', since: '1.0.0', deprecated_since: '2.0.0' },
    'MOD.X': { group: 'string', since: '1.0.0', acl_categories: ['@write'] },
    'GET HELP': { group: 'string' },
  };
  let site;
  const index = async (query) =>
    open((site ??= (await built({ local: source({}, commands) })).site), `commands/${query}`);
  const listed = async (page) => (await page.locator('.rows li:visible > a').allTextContents()).sort().join();

  test.each([
    ['', 'A,B,GET,MOD.X'],
    ['?q=help', 'GET HELP'],
    ['?group=sorted_set', 'B'],
    ['?acl=read', 'A'],
    ['?status=deprecated', 'GET'],
    ['?version=7.2', 'A,GET'],
    ['?version=7.10&status=current', 'A,B'],
  ])('%j lists %s', async (query, expected) => {
    const page = await index(query);
    await eventually(() => listed(page)).toBe(expected);
  });

  test('keeps a password out of the address', async () => {
    const page = await index('');
    await page.getByLabel('Group').selectOption('string');
    await page.getByLabel('Find').fill('AUTH user secret');
    expect(new URL(page.url()).search).toBe('?group=string');
  });

  test('filters as you type, keeps the filters in the URL, and clears them', async () => {
    const page = await index('');
    await page.getByLabel('Group').selectOption('string');
    await page.getByLabel('Find').pressSequentially('zq/');
    await eventually(() => new URL(page.url()).search).toBe('?q=zq%2F&group=string');
    await eventually(() => page.locator('form [role=status]').textContent()).toBe('No command matches.');
    await page.getByRole('button', { name: 'Clear filters' }).click();
    await eventually(() => listed(page)).toBe('A,B,GET,MOD.X');
  });
});

test('nothing from a page or from the metadata runs', async () => {
  const attack =
    '<script>window.ran=1</script><img src=x onerror="window.ran=1"> [x](javascript:window.ran=1) <a href="javascript:window.ran=1">y</a> </title></svg>" needle';
  const argument = { name: attack, token: attack, summary: attack, since: attack };
  const metadata = {
    summary: attack,
    complexity: attack,
    group: attack,
    module: attack,
    since: attack,
    deprecated_since: attack,
    replaced_by: attack,
    history: [[attack, attack]],
    acl_categories: [attack],
    command_flags: [attack],
    key_specs: [{ notes: attack }],
    arguments: [argument],
  };
  const files = {
    'commands/a.md': `${attack}\n\n## ${attack}\n\n![far](https://example.com/x.png)`,
    'docs/g.md': `---\ntitle: '${attack}'\ndescription: '${attack}'\n---\n`,
    LICENSE: `Copyright (c) 1 ${attack}`,
  };
  const page = await open((await built({ local: source(files, { A: metadata }), title: attack })).site, '');
  for (const route of ['', 'commands/', 'commands/a/', 'docs/g/', 'guides/', 'versions/', 'categories/']) {
    await page.visit(route);
    await page.keyboard.type('/needle');
    await page.locator('[role=option] mark').first().waitFor();
    expect(
      await page.evaluate(() => [
        window.ran,
        document.querySelectorAll('body script:not([type]), [onerror], [href^="javascript"]').length,
      ]),
      route,
    ).toEqual([undefined, 0]);
  }
});
