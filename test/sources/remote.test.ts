import { statSync, truncateSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { cmdref } from '../support/cli.ts';
import { filesIn, folder, snapshot } from '../support/files.ts';
import { httpServer, serveFolder } from '../support/http.ts';
import { errorsOf, generated, source } from '../support/reference.ts';
import { remote } from '../support/remote.ts';

/** Serves the small source, but answers for A's page with `misbehave` while that returns true. */
function faulty(misbehave) {
  const files = serveFolder(source());
  return httpServer((request, response, count) => {
    if (request.url !== '/commands/a.md' || !misbehave(response, count)) files(request, response);
  });
}

describe('a base URL', () => {
  test('gives the same pages as the folder, a few at a time, and a 404 is absence', async () => {
    const commands = Object.fromEntries(Array.from({ length: 40 }, (_, n) => [`BOX C${n}`, {}]));
    const local = source(
      { 'commands/b.md': null, 'resp2_replies.json': { A: ['@integer-reply: one.'] } },
      commands,
    );
    let [open, most] = [0, 0];
    const { url } = await httpServer((request, response) => {
      most = Math.max(most, ++open);
      setTimeout(() => serveFolder(local)(request, response, open--), 5);
    });
    const { output, warnings } = await remote(url);
    expect(snapshot(output)).toEqual(snapshot((await generated({ local })).output));
    expect(warnings).toMatchObject([{ id: 'missing-page' }]);
    expect([most > 1, most <= 8]).toEqual([true, true]);
  });

  test.each([
    ['commands.json', '', [{ name: 'A' }]],
    ['commands.json', '', { version: 1, commands: [{ name: 'A' }] }],
    ['mine.json', '/mine.json', { A: {} }],
  ])('finds the pages that %s%s names as %j', async (name, path, metadata) => {
    const { url } = await httpServer(serveFolder(folder({ [name]: metadata, 'commands/a.md': 'Mine.' })));
    expect((await remote(url + path)).page('a').body).toContain('Mine.');
  });

  const FAULTS = {
    500: [(response) => response.writeHead(500).end(), /answered 500/],
    'cut-off body': [
      (response) =>
        response.writeHead(200, { 'content-length': 99 }).write('Te', () => response.destroy()) || true,
      /cut off/,
    ],
    'cut-off chunks': [(response) => response.write('Te', () => response.destroy()) || true, /cut off/],
    timeout: [() => true, /timed out/],
  };

  test.each(Object.entries(FAULTS))(
    '%s is tried again, and is a failure if it lasts',
    async (_, [fault, message]) => {
      vi.stubEnv('CMDREF_HTTP_TIMEOUT', '0.5');
      onTestFinished(() => void vi.unstubAllEnvs());
      const [passing, lasting] = await Promise.all([
        faulty((response, count) => count < 3 && fault(response)),
        faulty(fault),
      ]);
      const [{ page }, errors] = await Promise.all([remote(passing.url), errorsOf(remote(lasting.url))]);
      expect(page('a').body).toContain('Text.');
      expect(errors).toMatchObject([
        { file: `${lasting.url}/commands/a.md`, message: expect.stringMatching(message) },
      ]);
    },
  );

  test('Retry-After is waited for, unless it is too long', async () => {
    const polite = await faulty(
      (response, count) => count === 1 && response.writeHead(429, { 'retry-after': '1' }).end(),
    );
    await remote(polite.url);
    const [first, second] = polite.requests.filter(({ path }) => path === '/commands/a.md');
    expect(second.at - first.at).toBeGreaterThanOrEqual(990);
    const closed = await faulty((response) => response.writeHead(503, { 'retry-after': '3600' }).end());
    expect(await errorsOf(remote(closed.url))).toMatchObject([
      { message: expect.stringContaining('a wait of 3600 s') },
    ]);
  });

  test.each([
    ['a 403', (response) => response.writeHead(403).end(), /403 Forbidden/],
    [
      'a redirect loop',
      (response) => response.writeHead(302, { location: '/commands/a.md' }).end(),
      /redirects more than/,
    ],
    [
      'a redirect to a file',
      (response) => response.writeHead(302, { location: 'file:///nothing' }).end(),
      /not secure/,
    ],
    ['a login page', (response) => response.end('\n<!DOCTYPE html>\n<h1>Sign in</h1>'), /a web page/],
    ['a login page with no doctype', (response) => response.end('<!-- sso --><HTML lang=en>'), /a web page/],
    ['a bare login form', (response) => response.end('<form action="/sso"></form>'), /a web page/],
    ['a redirect by script', (response) => response.end('<script>location="/sso"</script>'), /a web page/],
    ['a page over the limit', (response) => response.end('x'.repeat(3_000_000)), /limit of 2 MB/],
  ])('%s is an error', async (_, fault, message) => {
    expect(await errorsOf(remote((await faulty(fault)).url))).toMatchObject([
      { message: expect.stringMatching(message) },
    ]);
  });

  test('a page that is labelled as HTML and opens with a tag is still a page', async () => {
    const { url } = await faulty((response) =>
      response.writeHead(200, { 'content-type': 'text/html' }).end('<p>Hello.</p>\n'),
    );
    expect((await remote(url)).page('a').body).toContain('Hello.');
  });

  test('a cached page that was cut short is downloaded again', async () => {
    const { url } = await faulty((response) =>
      response.req.headers['if-none-match'] === '"1"'
        ? response.writeHead(304).end()
        : response.writeHead(200, { etag: '"1"' }).end('The whole page.'),
    );
    const cacheDir = folder();
    await remote(url, { cacheDir });
    const file = join(
      cacheDir,
      filesIn(cacheDir).find((path) => path.includes('downloads')),
    );
    truncateSync(file, statSync(file).size - 6);
    expect((await remote(url, { cacheDir })).page('a').body).toBe('The whole page.');
  });

  test('needs commands.json', async () => {
    const { url } = await httpServer(serveFolder(folder()));
    expect(await errorsOf(remote(url))).toMatchObject([
      { file: `${url}/commands.json`, message: expect.stringContaining('404') },
    ]);
  });

  test("a URL's password goes to its own host only, a token to none, and neither is shown", async () => {
    const mirror = await httpServer(serveFolder(source({ 'commands/a.md': '@kiwi-reply' })));
    const front = await httpServer((request, response) =>
      response.writeHead(307, { location: mirror.url + request.url }).end(),
    );
    const site = folder();
    const result = await cmdref(
      ['build', '-r', '--repo', `http://me:s3cret@127.0.0.1:${front.port}/?key=s3cret`, '--site', site],
      { env: { GITHUB_TOKEN: 't0ken' } },
    );
    expect(result).toMatchObject({
      status: 0,
      stderr: expect.stringContaining(`${front.url}/commands/a.md:1`),
    });
    expect(JSON.stringify([result, snapshot(site)])).not.toMatch(/s3cret|t0ken/);
    const sent = ({ requests }) => [...new Set(requests.map(({ headers }) => headers.authorization))];
    expect([sent(front), sent(mirror)]).toEqual([[`Basic ${btoa('me:s3cret')}`], [undefined]]);
  });

  test('with no network, the error points to --local and --sample', async () => {
    const { url, close } = await httpServer(() => {});
    close();
    expect(await errorsOf(remote(url))).toMatchObject([
      { message: expect.stringContaining('network'), hint: expect.stringMatching(/--local.*--sample/) },
    ]);
  });
});
