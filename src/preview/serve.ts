import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import sirv from 'sirv';
import { DEFAULTS, type RunOptions } from '../config/options.ts';
import { resolveSettings } from '../config/settings.ts';
import { CmdrefError } from '../model/diagnostic.ts';
import { fileOf, href, routes } from '../model/urls.ts';
import { readManifest } from '../outputs/writer/manifest.ts';
import { displayPath } from '../system/paths.ts';
import { listen, type Listening, queryOf, redirect } from './listen.ts';

/** Serves a built site as a static host would: folders gain a slash, and a miss gets `404.html`. */
export async function serve(options: RunOptions = {}): Promise<Listening> {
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

  return listen(
    port,
    () => base,
    (route, request, response) => {
      const notFound = (): void => {
        const page = join(site, fileOf(routes.notFound));
        response
          .writeHead(404, { 'content-type': 'text/html; charset=utf-8' })
          .end(existsSync(page) ? readFileSync(page) : 'Not found');
      };
      if (route === undefined || /\/[./]|[\\\0]/.test(route)) return notFound();
      if (!route.endsWith('/') && existsSync(join(site, route, 'index.html')))
        return redirect(response, href(base, `${route}/`) + queryOf(request));
      request.url = encodeURI(route);
      files(request, response, notFound);
    },
  );
}
