import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { put } from './files.ts';

const PAGE = '<!doctype html><title>{{ .Title }}</title><main>{{ .Content }}</main>';

/** Builds a project with real Hugo and bare templates, and gives the folder of the site. */
export function hugo(project, settings = '') {
  put(project, {
    'config.toml': `baseURL = "/"\ndisableKinds = ["taxonomy", "term"]\n${settings}`,
    'layouts/_default/single.html': PAGE,
    'layouts/_default/list.html': PAGE,
  });
  execFileSync('hugo', ['--source', project, '--panicOnWarning'], { encoding: 'utf8' });
  return join(project, 'public');
}
