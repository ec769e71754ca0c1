import { join } from 'node:path';
import { expect, test } from 'vitest';
import { snapshotReader } from '../../src/astro/reference.ts';
import { ROOT } from '../support/corpora.ts';

test('a reference.json of format 1 gives a whole site, with reply rows and statuses', async () => {
  const { products } = await snapshotReader(join(ROOT, 'test/fixtures/reference-1.json')).current();
  const files = new Map();
  for (const product of products)
    for (const { path, content } of await product.make()) files.set(path, Buffer.from(content).toString());

  const { replies } = JSON.parse(files.get('commands/get.json'));
  expect(replies.resp2.map(({ type }) => type)).toEqual(['bulk-string', 'null']);
  expect(files.get('commands/set/index.html')).toContain('KEEPTTL');
  expect(files.get('compatibility/index.html')).toContain('Mine');
});
