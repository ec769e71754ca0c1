import { readFileSync } from 'node:fs';
import type { IncomingMessage, ServerResponse } from 'node:http';
import type { RunOptions } from '../config/options.ts';
import { resolveSettings, type Settings } from '../config/settings.ts';
import type { Command } from '../model/command.ts';
import { messageOf, usageError } from '../model/diagnostic.ts';
import { href } from '../model/urls.ts';
import { type Console, createConsole } from '../server/console/console.ts';
import { ownSandbox } from '../server/own-sandbox.ts';
import type { Launch } from '../server/server-process.ts';
import { packagePath } from '../system/paths.ts';
import { escapeHtml } from '../text/escape.ts';
import { didYouMean } from '../text/near-match.ts';
import { isForLoopback, readRequest, Refusal, requireOwnPage } from './console-requests.ts';
import type { PreviewConsole, StartConsole } from './listen.ts';

const ROUTE = '/_cmdref/console/';
/** The files of `lib/console`, with their types. */
const FILES = new Map([
  ['console.js', 'text/javascript'],
  ['console.css', 'text/css'],
]);

/** Checks the value of `--console`: a name from `servers`, or `true` for the server on PATH. */
export async function planConsole(choice: string | true, options: RunOptions): Promise<StartConsole> {
  const launch = choice === true ? true : namedLaunch(choice, (await resolveSettings(options)).servers);
  return (commands) => startConsole(launch, commands);
}

/** A reader may send anything, so the server must be one that cmdref starts and throws away. */
function namedLaunch(choice: string, servers: Settings['servers']): Launch {
  const server = Object.hasOwn(servers, choice) ? servers[choice] : undefined;
  if (server?.command) return { name: choice, command: server.command };
  const names = Object.keys(servers).filter((name) => servers[name]?.command);
  const hint =
    names.length > 0
      ? `Give --console alone for the server on PATH, or one of: ${names.join(', ')}.`
      : 'Give --console alone for the server on PATH, or add servers.NAME.start to the config file.';
  // An address is not repeated, since it may hold a password.
  if (server || /[:/]/.test(choice))
    throw usageError('--console starts a throwaway server, and never uses one given by URL or path.', hint);
  throw usageError(`No server is called "${choice}".`, didYouMean(choice, names) ?? hint);
}

async function startConsole(launch: Launch, commands: Command[]): Promise<PreviewConsole> {
  const sandbox = await ownSandbox(launch, commands);
  const runner = createConsole(sandbox);
  return {
    product: sandbox.product,
    markup(base) {
      const address = (file: string): string => escapeHtml(href(base, ROUTE + file));
      return (
        `<link rel="stylesheet" href="${address('console.css')}">` +
        `<script type="module" src="${address('console.js')}" data-console="${escapeHtml(sandbox.product)}"></script>`
      );
    },
    intercept(route, request, response) {
      // No other site may frame a page, and have its reader click Run unawares.
      response.setHeader('x-frame-options', 'SAMEORIGIN');
      if (!isForLoopback(request)) {
        send(response, 403, 'text/plain', 'With --console, open the preview at 127.0.0.1 or localhost.');
        return true;
      }
      if (!route?.startsWith(ROUTE)) return false;
      answer(runner, route.slice(ROUTE.length), request, response).catch((error: unknown) =>
        send(response, error instanceof Refusal ? error.status : 500, 'text/plain', messageOf(error)),
      );
      return true;
    },
    close: runner.close,
  };
}

async function answer(
  runner: Console,
  name: string,
  request: IncomingMessage,
  response: ServerResponse,
): Promise<void> {
  const type = FILES.get(name);
  if (type) return send(response, 200, type, readFileSync(packagePath(`lib/console/${name}`), 'utf8'));
  if (name !== 'run' && name !== 'reset') throw new Refusal(404, 'Not found');
  requireOwnPage(request);
  const result = name === 'run' ? await runner.run(await readRequest(request)) : await runner.reset();
  send(response, 200, 'application/json', JSON.stringify(result ?? {}));
}

function send(response: ServerResponse, status: number, type: string, body: string): void {
  response
    .writeHead(status, {
      'content-type': `${type}; charset=utf-8`,
      'cache-control': 'no-store',
      'x-content-type-options': 'nosniff',
    })
    .end(body);
}
