import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import sirv from 'sirv';
import { DEFAULTS, type RunOptions } from '../config/options.ts';
import { resolveSettings } from '../config/settings.ts';
import { CmdrefError } from '../model/diagnostic.ts';
import { fileOf, href, routes } from '../model/urls.ts';
import { readManifest } from '../outputs/writer/manifest.ts';
import { displayPath } from '../system/paths.ts';
import { listen, type Listening, queryOf, redirect, type StartConsole } from './listen.ts';

/** Serves a built site as a static host would: folders gain a slash, and a miss gets `404.html`. */
export async function serve(options: RunOptions = {}, startConsole?: StartConsole): Promise<Listening> {
  const { site, port = DEFAULTS.port, ...settings } = await resolveSettings(options);
  if (!existsSync(join(site, fileOf(routes.home)))) {
    throw new CmdrefError({
      id: 'output',
      file: displayPath(site),
      message: 'There is no built site here.',
      hint: 'Run cmdref build first, or name the folder with --site.',
    });
  }
  const base = options.base === undefined ? (readManifest(site).base ?? settings.base) : settings.base;
  const files = sirv(site, { dev: true, etag: true, extensions: ['html'] });
  const liveConsole = await startConsole?.((await import('./site-commands.ts')).commandsOfSite(site));

  return listen(
    port,
    () => base,
    (route, request, response) => {
      const sendPage = (status: number, html: string): void =>
        void response
          .writeHead(status, { 'content-type': 'text/html; charset=utf-8', 'cache-control': 'no-store' })
          .end(html + (liveConsole?.markup(base) ?? ''));
      const notFound = (): void => sendPage(404, pageAt(site, routes.notFound) ?? 'Not found');
      if (route === undefined || /\/[./]|[\\\0]/.test(route)) return notFound();
      if (!route.endsWith('/') && existsSync(join(site, route, 'index.html')))
        return redirect(response, href(base, `${route}/`) + queryOf(request));
      const page = liveConsole && pageAt(site, route);
      if (page !== undefined) return sendPage(200, page);
      request.url = encodeURI(route);
      files(request, response, notFound);
    },
    liveConsole,
  );
}

/** The HTML of a route, if it is a page that can be read. */
function pageAt(site: string, route: string): string | undefined {
  const file = join(site, fileOf(route));
  try {
    return file.endsWith('.html') ? readFileSync(file, 'utf8') : undefined;
  } catch {
    return undefined;
  }
}
