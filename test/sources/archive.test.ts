import { buffer } from 'node:stream/consumers';
import { gzipSync } from 'node:zlib';
import { zipSync } from 'fflate';
import { pack } from 'tar-stream';
import { describe, expect, test } from 'vitest';
import { folder } from '../support/files.ts';
import { httpServer } from '../support/http.ts';
import { errorsOf, source } from '../support/reference.ts';
import { remote, serving, tarOf } from '../support/remote.ts';

describe('an archive', () => {
  const packed = (add) => {
    const tar = pack();
    tar.entry({ name: 'r/commands.json' }, '{"A": {"summary": "Sum."}}');
    add(tar);
    tar.finalize();
    return buffer(tar).then(gzipSync);
  };

  test('is one download, and then none while its ETag holds', async () => {
    let [text, bodies] = ['one', 0];
    const { url, requests } = await httpServer(({ headers }, response) => {
      if (headers['if-none-match'] === `"${text}"`) return response.writeHead(304).end();
      bodies++;
      response.writeHead(200, { etag: `"${text}"` }).end(tarOf(source({ 'commands/a.md': text })));
    });
    const cacheDir = folder();
    const body = async () => (await remote(`${url}/docs.tar.gz`, { cacheDir })).page('a').body;
    expect([await body(), await body(), bodies]).toEqual(['one', 'one', 1]);
    text = 'two';
    expect([await body(), requests.length]).toEqual(['two', 3]);
  });

  test('may be a zip with no wrapping folder', async () => {
    const { url } = await serving(
      zipSync({ 'commands.json': Buffer.from('{"A": {}}'), commands: { 'a.md': Buffer.from('zipped') } }),
    );
    expect((await remote(`${url}/x.zip`)).page('a').body).toBe('zipped');
  });

  test('gives no symbolic link that leaves it', async () => {
    const { url } = await serving(
      await packed((tar) =>
        tar.entry({ name: 'r/commands/a.md', type: 'symlink', linkname: '../../commands.json' }),
      ),
    );
    expect(await remote(`${url}/x.tgz`)).toMatchObject({ warnings: [{ id: 'skipped-file' }] });
  });

  test.each([
    [
      'an entry that climbs out',
      () => packed((tar) => tar.entry({ name: 'r/../../evil.md' }, 'x')),
      /points outside/,
    ],
    ['an absolute entry', () => zipSync({ '/evil.md': Buffer.from('x') }), /points outside/],
    ['a cut-off file', () => tarOf(source()).subarray(0, 200), /not a whole/],
    ['a web page', () => '<html>Sign in</html>', /not a whole/],
  ])('with %s is refused', async (_, make, message) => {
    const { url } = await serving(await make());
    expect(await errorsOf(remote(`${url}/x.tar.gz`))).toMatchObject([
      { file: `${url}/x.tar.gz`, message: expect.stringMatching(message) },
    ]);
  });

  test('that would unpack past the limit is refused before it is unpacked', async () => {
    const tar = pack();
    tar.entry({ name: 'big.md', size: 2_000_000_000 }).write('x');
    const { value: header } = await tar[Symbol.asyncIterator]().next();
    expect(await errorsOf(remote(`${(await serving(gzipSync(header))).url}/x.tgz`))).toMatchObject([
      { id: 'limit' },
    ]);
  });
});
