import { isIP } from 'node:net';
import { basename } from 'node:path';
import { usageError } from '../model/diagnostic.ts';
import { decodePath } from '../model/urls.ts';

export interface Address {
  /** For messages: it holds no user and no password. */
  name: string;
  /** For pages, which should not tell a socket's whole path either. */
  shortName: string;
  socket: { path: string } | { host: string; port: number; tls?: true; servername?: string };
  username?: string;
  password?: string;
  observer?: Observer;
}

/** Told of every connection that is made with an address, and of every call on those. */
export interface Observer {
  onConnect: () => void;
  onSend: (words: (string | Buffer)[]) => void;
}

const URL_FORM = /^(?:(redis|valkey)(s|\+unix)?|(unix)):\/\/(?:(?:([^:]*?):)?(.*)@)?([^@]*)$/is;

export function isServerUrl(text: string): boolean {
  return URL_FORM.test(text);
}

/** Reads `redis://`, `rediss://` or `unix://`, a socket's path, or `host:port`. */
export function parseAddress(text: string): Address {
  const full = text.includes('://') ? text : `${text.startsWith('/') ? 'unix' : 'redis'}://${text}`;
  // Not `new URL`: it refuses a password with no host, and passwords hold unescaped `/` and `#`.
  const [, scheme, variant, unix, user, password, rest = ''] = URL_FORM.exec(full) ?? [];
  const login = {
    username: user ? decodePath(user) : undefined,
    password: password ? decodePath(password) : undefined,
  };
  const path = decodePath(rest.replace(/\?.*/s, ''));
  if ((unix ?? variant === '+unix') && path !== '')
    return { name: `unix://${path}`, shortName: basename(path), socket: { path }, ...login };

  const [, written, port = '6379'] = /^(\[[\da-f:.]+\]|[\w.-]+)(?::(\d{1,5}))?(?:\/\d*)?$/i.exec(path) ?? [];
  if (scheme === undefined || written === undefined || Number(port) > 65535) {
    // The text is not repeated, since nothing tells which part of it is a password.
    throw usageError(
      "A server's address is not valid.",
      'Write redis://[user:password@]host:port, rediss://... for TLS, or unix:///path/to/socket.',
    );
  }
  const host = written.replace(/^\[|\]$/g, '');
  const tls = variant === 's' ? { tls: true as const, servername: isIP(host) ? undefined : host } : {};
  return {
    name: `${scheme}${variant ?? ''}://${written}:${port}`,
    shortName: `${written}:${port}`,
    socket: { host, port: Number(port), ...tls },
    ...login,
  };
}
