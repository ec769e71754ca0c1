import { join } from 'node:path';
import { expect, test } from 'vitest';
import { resolveSettings } from '../../src/config/settings.ts';
import { folder } from '../support/files.ts';

const settings = (text, flags = {}) =>
  resolveSettings({ config: join(folder({ 'c.yaml': text }), 'c.yaml'), ...flags });

test('layout paths become lists, spelled as a source lists its files', async () => {
  const { layout } = await settings('layout: { pages: [./docs/cmd/, docs\\cmd, ., a/../b.md], guides: [] }');
  expect(layout).toEqual({ pages: ['docs/cmd', '', 'b.md'], guides: [] });
});

test.each(['..', 'a/../../b', '/etc', 'C:\\docs'])('the layout path %s is refused', async (path) => {
  await expect(settings(`layout: { metadata: '${path}' }`)).rejects.toThrow(`not "${path}"`);
});

test('the layout holds for another copy of the source, but not for the sample', async () => {
  const text = 'repo: file:///ours\nlayout: { pages: docs }';
  expect((await settings(text, { local: '.' })).layout).toEqual({ pages: ['docs'] });
  expect((await settings(text, { sample: true })).layout).toBeUndefined();
});
