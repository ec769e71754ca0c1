import { BlockList, isIP } from 'node:net';
import { CmdrefError } from '../model/diagnostic.ts';

/** The port that curl takes for a bare host. */
const DEFAULT_PORT = 1080;
const ADDRESS_BITS = { ipv4: 32, ipv6: 128 };

/** The URL in a proxy variable. As for curl, the lower-case name wins and no scheme means HTTP. */
export function proxyFrom(variable: 'HTTP_PROXY' | 'HTTPS_PROXY'): string {
  const name = variable.toLowerCase() in process.env ? variable.toLowerCase() : variable;
  const value = process.env[name]?.trim() ?? '';
  if (value === '') return '';
  const hasScheme = value.includes('://');
  // `socks5h` leaves names for the proxy to look up, which undici does for every SOCKS proxy.
  const url = URL.parse(hasScheme ? value.replace(/^socks5h:/i, 'socks5:') : `http://${value}`);
  if (!url || !/^(https?|socks5?):$/.test(url.protocol)) {
    // The value is not shown, since a password in a broken URL cannot be found and hidden.
    throw new CmdrefError({
      id: 'source',
      file: name,
      message: 'This variable does not name an HTTP, HTTPS or SOCKS5 proxy.',
      hint: 'Write it as http://HOST:PORT, or unset it.',
    });
  }
  if (!hasScheme && !/:\d+\/?$/.test(value)) url.port = String(DEFAULT_PORT);
  return url.href;
}

/** Whether a URL's host is an address in a range of `NO_PROXY`, such as `10.0.0.0/8`. undici reads the other entries. */
export function isInDirectRange({ hostname }: URL): boolean {
  const ranges = new BlockList();
  for (const entry of (process.env.no_proxy ?? process.env.NO_PROXY ?? '').split(/[,\s]/)) {
    const [, network = '', bits] = /^(.+)\/(\d+)$/.exec(entry) ?? [];
    const family = familyOf(network);
    if (family && Number(bits) <= ADDRESS_BITS[family]) ranges.addSubnet(network, Number(bits), family);
  }
  const address = hostname.replace(/^\[|\]$/g, '');
  const family = familyOf(address);
  return family !== undefined && ranges.check(address, family);
}

function familyOf(address: string): keyof typeof ADDRESS_BITS | undefined {
  if (isIP(address) === 0) return undefined;
  return isIP(address) === 4 ? 'ipv4' : 'ipv6';
}
