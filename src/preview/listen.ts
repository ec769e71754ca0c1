import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import type { Command } from '../model/command.ts';
import { CmdrefError, codeOf, messageOf } from '../model/diagnostic.ts';
import { decodePath, href } from '../model/urls.ts';

export interface Listening {
  url: string;
  /** The server behind the console, if there is one. */
  consoleServer?: string;
  close: () => Promise<void>;
}

/** `route` is the request's path from the base, decoded; it is absent for a path outside the base. */
export type Handler = (route: string | undefined, request: IncomingMessage, response: ServerResponse) => void;

/** The console, as a preview sees it. */
export interface PreviewConsole {
  /** Such as "Redis 7.0.15". */
  product: string;
  /** HTML for the end of every page. */
  markup: (base: string) => string;
  /** Sees each request first, and says whether it answered. */
  intercept: (...request: Parameters<Handler>) => boolean;
  close: () => Promise<void>;
}

/** `commands` are the reference's, which may vouch for a vendor's own. */
export type StartConsole = (commands: Command[]) => Promise<PreviewConsole>;

/** Serves on loopback under a base path, which may change while it runs. The console is closed with it. */
export async function listen(
  port: number,
  baseOf: () => string,
  handle: Handler,
  liveConsole?: PreviewConsole,
): Promise<Listening> {
  const server = createServer((request, response) => {
    const base = baseOf();
    const path = decodePath(request.url?.split('?')[0] ?? '/');
    const route = path.startsWith(base) ? path.slice(base.length - 1) : undefined;
    if (liveConsole?.intercept(route, request, response)) return;
    if (base !== '/' && (path === '/' || `${path}/` === base)) redirect(response, href(base, '/'));
    else handle(route, request, response);
  });
  try {
    await new Promise<void>((resolve, reject) =>
      server.once('error', reject).listen(port, '127.0.0.1', resolve),
    );
  } catch (error) {
    await liveConsole?.close();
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
    consoleServer: liveConsole?.product,
    async close() {
      await new Promise((resolve) => {
        server.close(resolve);
        server.closeAllConnections();
      });
      await liveConsole?.close();
    },
  };
}

export function redirect(response: ServerResponse, location: string): void {
  response.writeHead(302, { location }).end();
}

export function queryOf({ url = '' }: IncomingMessage): string {
  return url.includes('?') ? url.slice(url.indexOf('?')) : '';
}
