import { describe, expect, test } from 'vitest';
import { eventually, PHONE, useBrowser, violations } from '../support/browser.ts';
import { corpus, hasCorpora } from '../support/corpora.ts';
import { built, sharedBuild, source, token } from '../support/reference.ts';

const open = useBrowser();
const sample = async (route, options = {}) => open((await sharedBuild('sample')).site, route, options);
const top = async (page, selector) => (await page.locator(selector).first().boundingBox()).y;

test('pointing at or focusing a word shows what it does, and a click goes there', async () => {
  const page = await sample('/commands/zadd/');
  const entry = (await page.locator('li[data-explains]', { hasText: /^GT:/ }).textContent()).split('.')[0];
  await page.locator('.syntax a', { hasText: 'GT' }).hover();
  expect(await page.getByRole('tooltip').textContent()).toContain(entry);
  expect(await violations(page)).toEqual([]);
  await page.keyboard.press('Escape');
  expect(await page.getByRole('tooltip').count()).toBe(0);

  await page.locator('.wide a[tabindex="0"]').focus();
  for (let step = 0; step < 3; step++) await page.keyboard.press('ArrowRight');
  expect(await page.getByRole('tooltip').textContent()).toContain(entry);
  await page.keyboard.press('Enter');
  expect(await page.locator('li:has(> :target)').textContent()).toContain(entry);
});

test('a call has an address, and each of its words a meaning', async () => {
  const page = await sample('/commands/zadd/');
  await page.getByLabel('Try a call').fill('ZADD k NX GT 1 a');
  await page.getByRole('button', { name: 'Copy link' }).click();
  const other = await sample(`/commands/zadd/${new URL(await page.clipboard()).search}`);
  await eventually(() => other.locator('.try [role=status]').textContent()).toMatch(/^Well-formed\./);
  expect(await other.locator('.meanings li').allTextContents()).toContainEqual(
    expect.stringMatching(/^NX: /),
  );
});

test('a meaning keeps its code and whole sentences, and a mere mention is not quoted', async () => {
  const long = `Keeps the \`lid\` ${'and more '.repeat(40)}on. It is rare.`;
  const local = source(
    {
      'commands/a.md': `Here \`WET\` is ignored. Use \`HOT\` to warm it.

## Options

| Option | Default | Description |
|-|-|-|
| \`DRY\` | off | ${long} |`,
    },
    { A: { group: 'string', arguments: ['DRY', 'WET', 'HOT'].map((word) => token(word)) } },
  );
  const page = await open((await built({ local })).site, '/commands/a/?call=A+DRY+WET+HOT');
  await eventually(() => page.locator('.meanings li').allTextContents()).toEqual([
    `DRY — Keeps the lid ${'and more '.repeat(40)}on.`,
    'Use HOT to warm it.',
  ]);
  expect(await page.locator('.meanings code').allTextContents()).toEqual(['DRY', 'lid', 'HOT']);
});

test("clients' methods load when asked for, and the client and the protocol are remembered", async () => {
  const page = await sample('/commands/get/');
  expect(
    await page.evaluate(() =>
      performance.getEntriesByType('resource').some(({ name }) => /clients/.test(name)),
    ),
  ).toBe(false);
  await page.getByText('In your client library').click();
  await page.getByLabel('Client').selectOption('Jedis');
  expect(await page.locator('.clients pre').textContent()).toBe('String get(String key)');
  expect(await violations(page)).toEqual([]);

  await page.visit('/commands/hgetall/');
  await page.getByRole('tab', { name: 'RESP3' }).click();
  await page.reload();
  expect(await page.getByRole('tab', { selected: true }).textContent()).toBe('RESP3');
  await page.locator('.terminal').first().getByText('Copy as').click();
  expect(await page.locator('.menu pre').textContent()).toMatch(/^jedis\.sendCommand/);
  expect(await violations(page)).toEqual([]);
});

test('the contents list marks the current section, and on a phone comes before the diagram', async () => {
  const page = await sample('/commands/set/#return');
  await eventually(() => page.locator('.toc [aria-current]').textContent()).toBe('Return');
  const phone = await sample('/commands/zadd/', PHONE);
  expect(await top(phone, '.toc')).toBeLessThan(await top(phone, '.prose'));
});

test('a tooltip covers no other word of the diagram or the syntax', async () => {
  const page = await sample('/commands/set/');
  const words = page.locator('.syntax a, .railroad:visible a');
  for (const word of await words.filter({ hasText: /^(NX|EX|PXAT)$/ }).all()) {
    await word.hover();
    const tip = await page.getByRole('tooltip').boundingBox();
    const boxes = await word.evaluate((link) =>
      [...link.closest('.syntax, .railroad').querySelectorAll('a')].map((one) =>
        one.getBoundingClientRect().toJSON(),
      ),
    );
    const isCovered = ({ left, right, top, bottom }) =>
      left < tip.x + tip.width && tip.x < right && top < tip.y + tip.height && tip.y < bottom;
    expect(boxes.filter(isCovered)).toEqual([]);
  }
});

test('on a phone the facts and the diagram are one tap away, with no script', async () => {
  const page = await sample('commands/set/', { ...PHONE, javaScriptEnabled: false });
  const shown = () => page.locator('.railroad:visible, dt:text-is("Since"):visible').count();
  expect(await shown()).toBe(0);
  for (const fold of await page.locator('.phone-fold summary').all()) await fold.click();
  expect(await shown()).toBe(2);
});

test('a long syntax leaves room for the example, and opens with a click', async () => {
  const options = Array.from({ length: 60 }, (_, index) => ({
    name: 'value',
    token: `LONGOPTION${index}`,
    optional: true,
  }));
  const local = source({ 'commands/a.md': '```\nredis> A\nOK\n```' }, { A: { arguments: options } });
  const page = await open((await built({ local })).site, 'commands/a/');
  expect(await top(page, '.example')).toBeLessThan(500);
  expect(await violations(page)).toEqual([]);
  await page.getByText(/All \d+ lines/).click();
  expect(await top(page, '.example')).toBeGreaterThan(600);
});

test('Persian prose runs from the right, and its code and diagram from the left', async () => {
  const local = source({ 'commands/a.md': 'ظرف `key` را پر کن.' });
  const page = await open((await built({ local, lang: 'fa' })).site, 'commands/a/');
  const direction = (part) =>
    page
      .locator(part)
      .first()
      .evaluate((node) => getComputedStyle(node).direction);
  const parts = ['.prose > p', '.prose > p code', '.syntax', '.railroad'];
  expect(await Promise.all(parts.map(direction))).toEqual(['rtl', 'ltr', 'ltr', 'ltr']);
});

describe.runIf(hasCorpora)('on real references', () => {
  test.each([
    ['redis-docs-whole', ['xadd', 'set', 'zadd', 'geosearch'], ['ft.aggregate', 'ft.hybrid', 'ts.range']],
    ['redis-doc-2025', ['xadd', 'bitfield'], ['set', 'zadd']],
    ['dragonfly', ['xadd', 'set', 'zrange'], []],
  ])(
    '%s has the syntax, the replies and an example in that order, on the first screen',
    async (name, withCall, others) => {
      const slugs = [...withCall, ...others];
      const { site } = await built({ local: corpus(name), only: slugs, guides: false });
      const page = await open(site, 'commands/');
      for (const slug of slugs) {
        await page.visit(`commands/${slug}/`);
        const example = withCall.includes(slug) ? ['.example'] : [];
        let above = 0;
        for (const part of ['.summary', '.syntax', '.replies', ...example]) {
          const { y, height } = await page.locator(part).boundingBox();
          expect(y, `${slug} ${part}`).toBeGreaterThanOrEqual(above);
          above = y + height;
        }
        expect(above, slug).toBeLessThanOrEqual(800);
      }
      const phone = await open(site, 'commands/xadd/', PHONE);
      expect(await top(phone, '.prose > p')).toBeLessThanOrEqual(800);
    },
  );

  test('lists name a replacement and offer jumps, and "See also" is not repeated', async () => {
    const { html } = await sharedBuild('redis-docs');
    expect(html('commands')).toMatch(/class="jumps"/);
    expect(html('groups/string')).toMatch(
      />GETSET<\/a>.{0,200}Deprecated.{0,80}Use <a href="\/commands\/set\/"/s,
    );
    const [text, related] = html('commands/ft.create').split('id="related-commands"');
    expect(
      [text, related.split('</ul>')[0]].map(
        (part) => part.includes('/commands/ft.alter/"><code>') || part.includes('>FT.ALTER</a>'),
      ),
    ).toEqual([true, false]);
  });
});
