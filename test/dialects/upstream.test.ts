import { expect, test } from 'vitest';
import { corpus, hasCorpora } from '../support/corpora.ts';
import { upstreamOf } from '../../src/dialects/layouts/upstream.ts';
import { localSource } from '../../src/sources/local.ts';
import { folder } from '../support/files.ts';
import { generated, loaded } from '../support/reference.ts';

const PAGE = '---\ntitle: JAR.PUT\ngroup: jar\nsyntax_fmt: JAR.PUT key\n---\nSee [limits](/docs/limitz/).\n';
const open = (path) => localSource(path, { skipped: [] });

test.each([
  { 'commands/jar.put.md': PAGE },
  { 'commands/jar.put.md': PAGE, 'topics/history.md': '# History', 'topics/key-specs.md': '# Keys' },
  { 'commands/jar.put.md': PAGE, 'commands.json': { 'JAR.PUT': { summary: 'Puts.' } } },
  { 'content/commands/jar.put.md': PAGE },
])("a vendor's mistyped link is broken, whatever its folders are called (%#)", async (files) => {
  const { page, warnings } = await generated({ local: folder(files) });
  expect(page('jar.put').body).toContain('See limits.');
  expect(warnings).toMatchObject([{ id: 'broken-link' }]);
});

test("a clone of a site's own repository has that site upstream", () => {
  const clone = (repo) => upstreamOf({ ...open(folder({ 'a.md': '' })), hosting: { repo } });
  expect(clone('https://github.com/valkey-io/valkey-doc')).toBe('https://valkey.io');
  expect(clone('https://github.com/vendor/docs')).toBeUndefined();
});

test('the sample has Redis upstream', async () => {
  expect((await loaded({ sample: true })).upstream).toBe('https://redis.io');
});

test.runIf(hasCorpora).each([
  ['redis-doc-2022', 'https://redis.io'],
  ['redis-doc-2025', 'https://redis.io'],
  ['redistimeseries', 'https://redis.io'],
  ['redis-docs', 'https://redis.io/docs/latest'],
  ['redis-docs-whole', 'https://redis.io/docs/latest'],
  ['valkey-doc', 'https://valkey.io'],
  ['keydb', undefined],
  ['dragonfly', undefined],
])('%s has the upstream site %s', (name, url) => {
  expect(upstreamOf(open(corpus(name)))).toBe(url);
});
