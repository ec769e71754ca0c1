import { execFileSync } from 'node:child_process';
import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import type { Job } from './measure.ts';

interface Peer {
  packages: string[];
  files: Record<string, string>;
  /** Where the Markdown goes, and where the site comes out. */
  content: string;
  site: string;
  caches: string[];
  command: string[];
}

const ASTRO = {
  site: 'dist',
  caches: ['.astro', 'node_modules/.astro', 'node_modules/.vite'],
  command: ['node_modules/.bin/astro', 'build'],
};

const HUGO: Peer = {
  packages: [],
  files: {
    'hugo.toml': 'disableKinds = ["taxonomy", "term", "RSS", "sitemap"]\n',
    'layouts/_default/single.html':
      '<!doctype html><html lang="en"><title>{{ .Title }}</title><body><h1>{{ .Title }}</h1>{{ .Content }}</body></html>',
    'layouts/_default/list.html':
      '<!doctype html>{{ range .Pages }}<a href="{{ .RelPermalink }}">{{ .Title }}</a>{{ end }}',
  },
  content: 'content/commands',
  site: 'public',
  caches: ['resources'],
  command: ['hugo', '--quiet'],
};

function docusaurus(isFaster: boolean): Peer {
  const config = {
    title: 'Commands',
    url: 'https://example.com',
    baseUrl: '/',
    onBrokenLinks: 'ignore',
    onBrokenAnchors: 'ignore',
    markdown: { format: 'detect' },
    future: isFaster ? { v4: true, faster: true } : {},
    presets: [['classic', { docs: { routeBasePath: 'commands' }, blog: false }]],
  };
  return {
    packages: [
      '@docusaurus/core@3',
      '@docusaurus/preset-classic@3',
      '@docusaurus/faster@3',
      'react@19',
      'react-dom@19',
    ],
    files: { 'docusaurus.config.js': `module.exports = ${JSON.stringify(config)};` },
    content: 'docs',
    site: 'build',
    caches: ['.docusaurus', 'node_modules/.cache'],
    command: ['node_modules/.bin/docusaurus', 'build'],
  };
}

export const PEERS: Record<string, Peer> = {
  Hugo: HUGO,
  'Hugo with Pagefind': {
    ...HUGO,
    packages: ['pagefind@1'],
    // Pagefind's own binary, without the Node that would start it.
    command: [
      'sh',
      '-c',
      'hugo --quiet && node_modules/@pagefind/*/bin/pagefind_extended --site public --silent',
    ],
  },
  'Bare Astro': {
    ...ASTRO,
    packages: ['astro@7'],
    content: 'src/commands',
    files: {
      'src/content.config.js': `import { defineCollection } from 'astro:content';
import { glob } from 'astro/loaders';
export const collections = { commands: defineCollection({ loader: glob({ pattern: '**/*.md', base: 'src/commands' }) }) };`,
      'src/pages/[...id].astro': `---
import { getCollection, render } from 'astro:content';
export const getStaticPaths = async () => (await getCollection('commands')).map((entry) => ({ params: { id: entry.id }, props: { entry } }));
const { Content } = await render(Astro.props.entry);
---
<html><body><h1>{Astro.props.entry.data.title}</h1><Content /></body></html>`,
    },
  },
  Starlight: {
    ...ASTRO,
    packages: ['astro@7', '@astrojs/starlight'],
    content: 'src/content/docs/commands',
    files: {
      'astro.config.mjs': `import starlight from '@astrojs/starlight';\nexport default { integrations: [starlight({ title: 'Commands' })] };`,
      'src/content.config.js': `import { defineCollection } from 'astro:content';
import { docsLoader } from '@astrojs/starlight/loaders';
import { docsSchema } from '@astrojs/starlight/schema';
export const collections = { docs: defineCollection({ loader: docsLoader(), schema: docsSchema() }) };`,
    },
  },
  'Docusaurus, faster': docusaurus(true),
  Docusaurus: docusaurus(false),
};

export interface InstalledPeer extends Job {
  version: string;
  /** How many pages its last run built. */
  pages: () => number;
}

/** Installs a peer under `home`, outside the project, and gives it the Markdown that cmdref generated. */
export function installPeer(name: string, home: string, markdown: string): InstalledPeer {
  const peer = PEERS[name];
  if (!peer) throw new Error(`There is no peer "${name}".`);
  const cwd = join(home, name.toLowerCase().replace(/\W+/g, '-'));
  for (const [path, text] of Object.entries(peer.files)) {
    mkdirSync(dirname(join(cwd, path)), { recursive: true });
    writeFileSync(join(cwd, path), text);
  }
  rmSync(join(cwd, peer.content), { recursive: true, force: true });
  cpSync(markdown, join(cwd, peer.content), { recursive: true });
  const hugo = peer.files['hugo.toml'] ? installHugo() : '';
  return {
    cwd,
    command: peer.command,
    version: peer.packages.length > 0 ? installPackages(cwd, peer.packages) : hugo,
    prepare: () =>
      [peer.site, ...peer.caches].forEach((path) =>
        rmSync(join(cwd, path), { recursive: true, force: true }),
      ),
    pages: () =>
      readdirSync(join(cwd, peer.site), { recursive: true, encoding: 'utf8' }).filter((path) =>
        path.endsWith('.html'),
      ).length,
  };
}

function installPackages(cwd: string, packages: string[]): string {
  if (!existsSync(join(cwd, 'package-lock.json'))) {
    writeFileSync(join(cwd, 'package.json'), '{"private": true}');
    execFileSync(
      'npm',
      ['install', '--prefix', cwd, '--no-audit', '--no-fund', '--loglevel=error', ...packages],
      { cwd, stdio: ['ignore', 2, 2] },
    );
  }
  const main = packages.find((name) => name.startsWith('@')) ?? packages[0] ?? '';
  return (
    JSON.parse(
      readFileSync(join(cwd, 'node_modules', main.replace(/@\d+$/, ''), 'package.json'), 'utf8'),
    ) as { version: string }
  ).version;
}

function installHugo(): string {
  const script =
    'command -v hugo >/dev/null || { apt-get update -qq && apt-get install -y -qq hugo; } >&2; hugo version';
  return /v([\d.]+)/.exec(execFileSync('sh', ['-c', script], { encoding: 'utf8' }))?.[1] ?? '';
}
