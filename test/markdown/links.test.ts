import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { read } from '../support/files.ts';
import { faultsOfSite } from '../support/html.ts';
import { built, rewritten, source } from '../support/reference.ts';

const files = {
  'docs/manual/keys.md':
    '---\ntitle: Keys\naliases: [/topics/keys]\n---\n## Naming `keys`\n\n## Own {#mine}\n\n<a name="old"></a>\n\n## __proto__\n\n## constructor\n',
  'docs/images/a b.png': 'png',
};

test.each([
  ['[B](b.md#notes)', '[B](/commands/b/#notes)'],
  ['[B](<./B.md> "A title")', '[B](/commands/b/ "A title")'],
  ['[B](../b/)', '[B](/commands/b/)'],
  ['[B][r]\n\n[r]: b.md', '[B][r]\n\n[r]: /commands/b/'],
  ['<a href="b.md">B</a>', '<a href="/commands/b/">B</a>'],
  ['[k](../docs/manual/keys.md#naming-keys)', '[k](/docs/manual/keys/#naming-keys)'],
  ['[g](/commands/GET)', '[g](/commands/get/)'],
  ['[x](/docs/elsewhere#y)', '[x](https://redis.io/docs/elsewhere#y)'],
])('%j becomes %j', async (text, expected) => {
  expect(await rewritten(text, { files })).toMatchObject({ body: expected, warnings: [] });
});

test.each([
  '[g](/commands/get)',
  '[k](/topics/keys#mine)',
  '[k](/topics/keys#old)',
  '[k](/topics/keys#constructor)',
  '[l](/commands/?group=string)',
  '[l](/commands#string)',
  '[v](/versions/1.0.0/)',
  '@examples\n\n[e](#examples)',
  '[r](redis://localhost:6379)',
  '[w](https://example.com/a_(b))',
])('%j already works, and keeps its address', async (text) => {
  expect(await rewritten(text, { files })).toMatchObject({
    body: text.replace('@examples', '## Examples'),
    warnings: [],
  });
});

test('a base path goes into every link', async () => {
  expect((await rewritten('[g](/commands/get) `B`', { base: '/ref' })).body).toBe(
    '[g](/ref/commands/get/) [`B`](/ref/commands/b/)',
  );
});

test.each([
  ['[*B*](nope.md)', '*B*', 'broken-link'],
  ['[B][r]\n\n[r]: nope.md', 'B\n\n', 'broken-link'],
  ['![a cat](nope.png)', 'a cat', 'broken-link'],
  ['[x](../../outside.md)', 'x', 'broken-link'],
  ['[x](/commands/gte)', '[x](https://redis.io/commands/gte)', 'broken-link'],
  ['[B](b.md#note)', '[B](/commands/b/)', 'broken-anchor'],
  ['[here](#nope)', 'here', 'broken-anchor'],
  ['[x](javascript:alert(1))', 'x', 'unsafe-content'],
])('%j becomes %j, with a warning', async (text, body, id) => {
  expect(await rewritten(text)).toMatchObject({ body, warnings: [{ id, line: text.split('\n').length }] });
});

test('the upstream site can be chosen, or turned off', async () => {
  expect((await rewritten('[x](/topics/y)', { upstream: 'https://example.com/docs/' })).body).toBe(
    '[x](https://example.com/docs/topics/y)',
  );
  expect(await rewritten('[x](/topics/y)', { upstream: 'none' })).toMatchObject({
    body: 'x',
    warnings: [{ id: 'broken-link' }],
  });
});

test('without guides, links to them go upstream', async () => {
  const { body } = await rewritten('[k](../docs/manual/keys.md#old)', { files, guides: false });
  expect(body).toBe('[k](https://redis.io/docs/manual/keys/#old)');
});

test("a command's image is copied beside its Markdown", async () => {
  const { body, output } = await rewritten('![x](../docs/images/a%20b.png)', { files });
  expect(body).toBe('![x](/commands/a/docs-images-a%20b.png)');
  expect(existsSync(join(output, 'a/docs-images-a b.png'))).toBe(true);
});

test('on the site, aliases redirect, links go straight to the page, and images arrive', async () => {
  const guide = '![x](../images/a%20b.png) <img src="../images/a b.png">';
  const { site, html } = await built({
    local: source({ ...files, 'commands/a.md': '[k](/topics/keys#old)', 'docs/manual/pictures.md': guide }),
  });
  expect(html('commands/a')).toContain('href="/docs/manual/keys/#old"');
  expect(html('topics/keys')).toContain('url=/docs/manual/keys/');
  expect(html('docs/manual/pictures').match(/<img src="\/files\/docs\/images\/a%20b.png"/g)).toHaveLength(2);
  expect(faultsOfSite(site)).toEqual([]);
});

test("a command's alias redirects, and links in its history are resolved", async () => {
  const local = source(
    { 'commands/a.md': '---\naliases: /commands/old\n---\n' },
    { A: { history: [['1.0', '[b](b.md) [g](/commands/get)']] } },
  );
  const { site, html } = await built({ local, only: 'a,b' });
  expect(html('commands/old')).toContain('url=/commands/a/');
  for (const file of ['commands.json', 'commands/a.json'])
    expect(read(site, file)).toContain('"[b](/commands/b/) g"');
});

test.each(['md', 'mdx', 'markdown'])(
  'a link to a .%s guide that is not built goes upstream',
  async (ending) => {
    const local = source({ 'commands/a.md': `[g](../docs/g.${ending})`, [`docs/g.${ending}`]: 'Guide.' });
    expect(
      (await built({ local, guides: false, upstream: 'https://redis.io' })).html('commands/a'),
    ).toContain('"https://redis.io/docs/g/"');
  },
);
