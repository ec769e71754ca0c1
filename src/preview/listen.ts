import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { CmdrefError, codeOf, messageOf } from '../model/diagnostic.ts';
import { decodePath, href } from '../model/urls.ts';

export interface Listening {
  url: string;
  close: () => Promise<void>;
}

/** `route` is the request's path from the base, decoded; it is absent for a path outside the base. */
export type Handler = (route: string | undefined, request: IncomingMessage, response: ServerResponse) => void;

/** Serves on loopback under a base path, which may change while it runs. */
export async function listen(port: number, baseOf: () => string, handle: Handler): Promise<Listening> {
  const server = createServer((request, response) => {
    const base = baseOf();
    const path = decodePath(request.url?.split('?')[0] ?? '/');
    if (base !== '/' && (path === '/' || `${path}/` === base)) redirect(response, href(base, '/'));
    else handle(path.startsWith(base) ? path.slice(base.length - 1) : undefined, request, response);
  });
  try {
    await new Promise<void>((resolve, reject) =>
      server.once('error', reject).listen(port, '127.0.0.1', resolve),
    );
  } catch (error) {
    const message =
      codeOf(error) === 'EADDRINUSE'
        ? `Port ${port} is in use.`
        : `Port ${port} cannot be opened: ${messageOf(error)}`;
    throw new CmdrefError({
      id: 'output',
      file: '',
      message,
      hint: 'Choose another with --port, or --port 0 for any free one.',
    });
  }
  return {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}${href(baseOf(), '/')}`,
    close: () =>
      new Promise((resolve) => {
        server.close(() => resolve());
        server.closeAllConnections();
      }),
  };
}

export function redirect(response: ServerResponse, location: string): void {
  response.writeHead(302, { location }).end();
}

export function queryOf({ url = '' }: IncomingMessage): string {
  return url.includes('?') ? url.slice(url.indexOf('?')) : '';
}
