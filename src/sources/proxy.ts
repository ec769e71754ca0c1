import { CmdrefError } from '../model/diagnostic.ts';

/** The port that curl takes for a bare host. */
const DEFAULT_PORT = 1080;

/** The URL in a proxy variable. As for curl, the lower-case name wins and no scheme means HTTP. */
export function proxyFrom(variable: 'HTTP_PROXY' | 'HTTPS_PROXY'): string {
  const name = variable.toLowerCase() in process.env ? variable.toLowerCase() : variable;
  const value = process.env[name]?.trim() ?? '';
  if (value === '') return '';
  const hasScheme = value.includes('://');
  const url = URL.parse(hasScheme ? value : `http://${value}`);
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
