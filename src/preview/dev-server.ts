import type { IncomingMessage, ServerResponse } from 'node:http';
import { extname } from 'node:path';
import { lookup } from 'mrmime';
import { type Diagnostic, messageOf } from '../model/diagnostic.ts';
import { escapeHtml } from '../text/escape.ts';
import { fileOf, href, routes } from '../model/urls.ts';
import { type OutputFile, type Product, productReader } from '../outputs/product.ts';
import { listen, type Listening, type PreviewConsole, queryOf, redirect } from './listen.ts';

const EVENTS = '/_cmdref/changes';

/** One state of the site. It has no products if the content has an error. */
export interface Snapshot {
  base: string;
  products?: Product[];
  diagnostics: Diagnostic[];
}

export interface DevServer extends Listening {
  /** Replaces the site, and reloads every open page. */
  show: (snapshot: Snapshot) => void;
}

/** Serves a site from memory. A page is rendered only when it is asked for. */
export async function startDevServer(
  port: number,
  first: Snapshot,
  liveConsole?: PreviewConsole,
): Promise<DevServer> {
  let current = { ...first, id: String(Date.now()), read: productReader(first.products ?? []) };
  const waiting = new Set<ServerResponse>();

  const contentOf = (path: string): Promise<OutputFile['content'] | undefined> => current.read(path);

  async function answer(
    route: string | undefined,
    request: IncomingMessage,
    response: ServerResponse,
  ): Promise<void> {
    const { base, products, diagnostics, id } = current;
    const page = (status: number, html: string): void =>
      void response
        .writeHead(status, { 'content-type': 'text/html; charset=utf-8' })
        .end(html + (liveConsole?.markup(base) ?? '') + reloader(base, id));
    if (route === EVENTS) return follow(response, queryOf(request) !== `?${id}`);
    if (!products) return page(500, errorPage(diagnostics));
    const path = fileOf(route ?? '/outside-the-base');
    if (route && products.some((product) => product.path === fileOf(`${route}/`)))
      return redirect(response, href(base, `${route}/`) + queryOf(request));
    const content = await contentOf(path);
    if (content === undefined) return page(404, String(await contentOf(fileOf(routes.notFound))));
    if (path.endsWith('.html')) return page(200, String(content));
    // Our assets have hashed names, so a reload need not ask for them again.
    const cache = route?.startsWith(routes.asset('')) ? 'max-age=86400, immutable' : 'no-store';
    response
      .writeHead(200, {
        'content-type': contentTypeOf(path),
        'cache-control': cache,
      })
      .end(content);
  }

  function follow(response: ServerResponse, isStale: boolean): void {
    response.writeHead(200, { 'content-type': 'text/event-stream' }).flushHeaders();
    if (isStale) response.end('data: reload\n\n');
    else waiting.add(response.on('close', () => waiting.delete(response)));
  }

  const server = await listen(
    port,
    () => current.base,
    (route, request, response) => {
      answer(route, request, response).catch((error: unknown) =>
        response.writeHead(500, { 'content-type': 'text/plain' }).end(messageOf(error)),
      );
    },
    liveConsole,
  );
  return {
    ...server,
    show(snapshot) {
      current = {
        ...snapshot,
        id: `${Number(current.id) + 1}`,
        read: productReader(snapshot.products ?? []),
      };
      waiting.forEach((response) => response.end('data: reload\n\n'));
      waiting.clear();
    },
  };
}

export function contentTypeOf(path: string): string {
  const type = lookup(extname(path)) ?? 'application/octet-stream';
  return type.startsWith('text/') ? `${type}; charset=utf-8` : type;
}

/** A hidden tab lets go of its connection, since a browser allows only six to one host. */
function reloader(base: string, id: string): string {
  const source = JSON.stringify(`${href(base, EVENTS)}?${id}`);
  return `<script>{let s;(document.onvisibilitychange=()=>{s?.close();if(!document.hidden)(s=new EventSource(${source})).onmessage=()=>location.reload()})()}</script>`;
}

function errorPage(diagnostics: Diagnostic[]): string {
  const shown = diagnostics.some(({ severity }) => severity === 'error') ? 'error' : 'warning';
  const items = diagnostics
    .filter(({ severity }) => severity === shown)
    .map(
      ({ file, line, column, message, hint = '' }) =>
        `<li><code>${escapeHtml([file, line, column].filter(Boolean).join(':'))}</code><p>${escapeHtml(message)}<br><i>${escapeHtml(hint)}</i></p></li>`,
    );
  const style =
    ':root{color-scheme:light dark}body{max-width:46rem;margin:3rem auto;padding:0 1rem;font:1rem/1.6 system-ui}p{margin-top:0}';
  return `<!doctype html><html lang="en"><title>The site cannot be built</title><style>${style}</style><main><h1>The site cannot be built</h1><ul>${items.join('')}</ul><p>This page reloads when you save.</p></main>`;
}
