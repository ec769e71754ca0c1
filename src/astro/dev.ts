import type { IncomingMessage, ServerResponse } from 'node:http';
import type { HookParameters } from 'astro';
import { decodePath, fileOf } from '../model/urls.ts';
import { productReader } from '../outputs/product.ts';
import { contentTypeOf } from '../preview/dev-server.ts';
import { watchPaths } from '../preview/watch.ts';
import { includedNames } from '../preview/watched-paths.ts';
import { once } from '../text/data.ts';
import type { LoadedSite } from '../preview/read-site.ts';
import { isRouted, isTheirs, type Project } from './project.ts';
import type { Reader } from './reference.ts';

type Server = HookParameters<'astro:server:setup'>['server'];

// An editor's save is several events.
const SETTLE_MS = 30;

/** In `astro dev`: serves the files that are no routes, and follows the source. */
export function serveInDev(server: Server, reader: Reader, routeFile: string, project: () => Project): void {
  const filesOf = once(({ products }: LoadedSite) => productReader(products));
  const answer = async (
    request: IncomingMessage & { originalUrl?: string },
    response: ServerResponse,
  ): Promise<boolean> => {
    const loaded = await reader.current();
    const path = decodePath((request.originalUrl ?? request.url ?? '').replace(/\?.*/, ''));
    const { base } = loaded.settings;
    const file = path.startsWith(base) ? fileOf(path.slice(base.length - 1)) : undefined;
    if (!file || isTheirs(project(), file)) return false;
    const page = loaded.pages.find(({ route }) => fileOf(route) === file);
    if (page && isRouted(project(), loaded, page)) return false;
    const content = await filesOf(loaded)(file);
    if (content === undefined) return false;
    response
      .writeHead(200, { 'content-type': contentTypeOf(file), 'cache-control': 'no-store' })
      .end(content);
    return true;
  };
  // A fault in the content is shown by the route, and must not stop the project's other pages.
  server.middlewares.use((request, response, next) => {
    answer(request, response).then(
      (isAnswered) => isAnswered || next(),
      () => next(),
    );
  });

  let stop = (): void => undefined;
  let timer: NodeJS.Timeout | undefined;
  let included = new Set<string>();
  let isClosed = false;
  const follow = async (): Promise<void> => {
    const loaded = await reader.current().catch(() => undefined);
    if (loaded) included = includedNames(loaded.reference);
    stop();
    if (isClosed) return;
    const onChange = (): void => {
      clearTimeout(timer);
      timer = setTimeout(() => {
        reader.forget();
        // Astro keeps a route's list of pages until the route's own file changes.
        server.watcher.emit('change', routeFile);
        server.ws.send({ type: 'full-reload' });
        void follow();
      }, SETTLE_MS);
    };
    stop = watchPaths(reader.paths(), onChange, (name) => included.has(name));
  };
  server.httpServer?.once('listening', () => void follow());
  server.httpServer?.once('close', () => {
    isClosed = true;
    stop();
  });
}

/** Under `trailingSlash: 'never'`, Astro would refuse our addresses before they reach us. */
export function allowTrailingSlash(server: Server, base: string): void {
  const handle = (request: IncomingMessage, _response: ServerResponse, next: () => void): void => {
    if (decodePath(request.url ?? '').startsWith(base))
      request.url = request.url?.replace(/(?<=^[^?]+)\/(?=\?|$)/, '');
    next();
  };
  // By then Astro has put its own check in front.
  server.httpServer?.once('listening', () => server.middlewares.stack.unshift({ route: '', handle }));
}
