import { afterEach, expect, test, vi } from 'vitest';
import { createHttp } from '../../src/sources/http.ts';
import { isInDirectRange, proxyFrom } from '../../src/sources/proxy.ts';
import { folder } from '../support/files.ts';
import { httpServer } from '../support/http.ts';

afterEach(() => void vi.unstubAllEnvs());

test.each([
  ['proxy:3128', 'http://proxy:3128/'],
  ['proxy:80', 'http://proxy/'],
  ['proxy', 'http://proxy:1080/'],
  ['me:word@[::1]:3128', 'http://me:word@[::1]:3128/'],
  ['https://proxy', 'https://proxy/'],
  ['socks5h://proxy:1080', 'socks5://proxy:1080'],
  ['', ''],
])('the proxy "%s" is "%s"', (value, url) => {
  vi.stubEnv('https_proxy', value);
  expect(proxyFrom('HTTPS_PROXY')).toBe(url);
});

test.each(['ftp://proxy', 'me:s3cret@proxy:port'])('%s is refused by name, and not shown', (value) => {
  vi.stubEnv('https_proxy', value);
  expect(() => proxyFrom('HTTPS_PROXY')).toThrow(
    /^https_proxy: This variable does not name an HTTP, HTTPS or SOCKS5 proxy\.$/,
  );
});

test.each([
  ['example.com, 10.0.0.0/8', '10.2.3.4', true],
  ['10.0.0.0/8', '11.2.3.4', false],
  ['fd00::/8', '[fd12::1]', true],
  ['10.0.0.0/99,x/8', '10.0.0.0', false],
  ['0.0.0.0/0', 'example.com', false],
])('NO_PROXY=%s and the host %s: %s', (value, host, isDirect) => {
  vi.stubEnv('no_proxy', value);
  expect(isInDirectRange(new URL(`http://${host}/`))).toBe(isDirect);
});

test('a download from a range of NO_PROXY passes the proxy by', async () => {
  const origin = await httpServer((_, response) => response.end('direct'));
  const proxy = await httpServer((_, response) => response.end('proxied'));
  vi.stubEnv('http_proxy', proxy.url);
  vi.stubEnv('no_proxy', '127.0.0.0/8');
  const http = createHttp(folder());
  expect(String(await http.get(new URL(origin.url), 100))).toBe('direct');
  await http.close();
});
