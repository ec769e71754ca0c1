import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { put } from './files.ts';

const PAGE = '<!doctype html><title>{{ .Title }}</title><main>{{ .Content }}</main>';

/** 111 for Hugo 0.111. */
export const HUGO_MINOR = Number(
  /v0\.(\d+)/.exec(execFileSync('hugo', ['version'], { encoding: 'utf8' }))![1],
);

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
