import { createServer as createTlsServer } from 'node:https';
import { connect } from 'node:net';
import { describe, expect, test } from 'vitest';
import { cmdref } from '../support/cli.ts';
import { folder, readPage } from '../support/files.ts';
import { certificate, httpServer } from '../support/http.ts';
import { source } from '../support/reference.ts';
import { tarOf } from '../support/remote.ts';

describe('a GitHub URL, through HTTPS_PROXY to a stand-in on loopback', () => {
  async function fetched(args, env, root = source(), { missing = [], scheme = 'http://' } = {}) {
    const { key, cert, certFile } = certificate('DNS:github.com,DNS:api.github.com,DNS:mirror.invalid');
    const github = await httpServer(
      ({ headers, url }, response) =>
        missing.includes(url)
          ? response.writeHead(404).end()
          : headers.host === 'mirror.invalid'
            ? response.end(tarOf(root))
            : response.writeHead(302, { location: 'https://mirror.invalid/file' }).end(),
      (handle) => createTlsServer({ key, cert }, handle),
    );
    const proxy = await httpServer(() => {});
    proxy.server.on('connect', (_, socket) => {
      socket.write('HTTP/1.1 200 OK\r\n\r\n');
      const upstream = connect(github.port, '127.0.0.1');
      [socket, upstream].forEach((end) => end.on('error', () => {}));
      socket.pipe(upstream).pipe(socket);
    });
    const output = folder();
    const proxied = {
      HTTPS_PROXY: `${scheme}127.0.0.1:${proxy.port}`,
      https_proxy: undefined,
      NO_PROXY: '',
      no_proxy: '',
      NODE_EXTRA_CA_CERTS: certFile,
    };
    expect(
      await cmdref(['generate', '-r', '-o', output, ...args], { env: { ...proxied, ...env } }),
    ).toMatchObject({ status: 0 });
    return {
      data: readPage(output, 'a').data,
      calls: github.requests.map(({ path, headers }) => [headers.host + path, headers.authorization]),
    };
  }

  test('is one public archive', async () => {
    const { data, calls } = await fetched(['--repo', 'https://github.com/acme/docs.git'], {
      GITHUB_TOKEN: '',
    });
    expect(calls).toEqual([
      ['github.com/acme/docs/archive/HEAD.tar.gz', undefined],
      ['mirror.invalid/file', undefined],
    ]);
    expect(data).toMatchObject({
      github_repo: 'https://github.com/acme/docs',
      github_branch: 'HEAD',
      github_path: 'commands/a.md',
    });
  });

  test('may name a folder, from which --path goes on', async () => {
    const root = folder({ 'web/ref/commands.json': { A: {} }, 'web/ref/commands/a.md': 'Text.' });
    const args = ['--repo', 'https://github.com/acme/docs/tree/v2/web', '--path', 'ref'];
    const { data } = await fetched(args, { GITHUB_TOKEN: '' }, root);
    expect(data).toMatchObject({ github_branch: 'v2', github_path: 'web/ref/commands/a.md' });
  });

  test('may name a branch that has a slash', async () => {
    const root = folder({ 'web/commands.json': { A: {} }, 'web/commands/a.md': 'Text.' });
    const args = ['--repo', 'https://github.com/acme/docs/tree/release/7.0/web'];
    const missing = ['/acme/docs/archive/release.tar.gz'];
    const { data } = await fetched(args, { GITHUB_TOKEN: '' }, root, { missing });
    expect(data).toMatchObject({ github_branch: 'release/7.0', github_path: 'web/commands/a.md' });
  });

  test('goes through a proxy that is named with no scheme', async () => {
    const args = ['--repo', 'https://github.com/acme/docs'];
    const { calls } = await fetched(args, { GITHUB_TOKEN: '' }, source(), { scheme: '' });
    expect(calls).toHaveLength(2);
  });

  test('with a token uses the API, and the token stays with GitHub', async () => {
    const { data, calls } = await fetched(['--repo', 'https://github.com/acme/docs', '--ref', 'next/major'], {
      GITHUB_TOKEN: 't0ken',
    });
    expect(calls).toEqual([
      ['api.github.com/repos/acme/docs/tarball/next/major', 'Bearer t0ken'],
      ['mirror.invalid/file', undefined],
    ]);
    expect(data.github_branch).toBe('next/major');
  });
});
