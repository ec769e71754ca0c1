import { afterEach, expect, test, vi } from 'vitest';
import { proxyFrom } from '../../src/sources/proxy.ts';

afterEach(() => void vi.unstubAllEnvs());

test.each([
  ['proxy:3128', 'http://proxy:3128/'],
  ['proxy:80', 'http://proxy/'],
  ['proxy', 'http://proxy:1080/'],
  ['me:word@[::1]:3128', 'http://me:word@[::1]:3128/'],
  ['https://proxy', 'https://proxy/'],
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
