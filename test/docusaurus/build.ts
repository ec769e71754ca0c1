// Builds whole pages in real Docusaurus 3, with its default MDX and every broken link an error.
// It takes minutes, so the suite leaves it out. An argument names a folder in which to keep the install.
import { execFileSync } from 'node:child_process';
import { existsSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { generate } from '../../src/pipeline/verbs/build.ts';
import { AWKWARD_SOURCE } from '../support/awkward-source.ts';
import { hasCorpora, PUBLISHED } from '../support/corpora.ts';
import { filesIn, put } from '../support/files.ts';
import { deadLinksOf } from '../support/html.ts';

const PACKAGES = ['core@3', 'preset-classic@3', 'faster@3'].map((name) => `@docusaurus/${name}`);
const CONFIG = {
  title: 'Reference',
  url: 'https://example.com',
  baseUrl: '/',
  onBrokenLinks: 'throw',
  onBrokenAnchors: 'throw',
  onDuplicateRoutes: 'throw',
  markdown: { hooks: { onBrokenMarkdownLinks: 'throw', onBrokenMarkdownImages: 'throw' } },
  future: { v4: true, faster: true },
  // With several references in one site, a sidebar would be most of every page.
  presets: [['classic', { blog: false, docs: { sidebarPath: false } }]],
};

const kept = process.argv[2];
const project = kept ? resolve(kept) : mkdtempSync(join(tmpdir(), 'cmdref-docusaurus-'));
const run = (program, ...args) => execFileSync(program, args, { cwd: project, stdio: 'inherit' });
try {
  put(project, {
    'docusaurus.config.js': `export default ${JSON.stringify(CONFIG)};\n`,
    'src/pages/index.md': '# Home\n',
  });
  if (!existsSync(join(project, 'node_modules'))) {
    put(project, { 'package.json': { private: true } });
    run('npm', 'install', '--ignore-scripts', '--no-audit', ...PACKAGES, 'react@19', 'react-dom@19');
  }
  const sources = {
    sample: { sample: true },
    awkward: { local: put(join(project, 'awkward'), AWKWARD_SOURCE) },
    ...(hasCorpora && PUBLISHED),
  };
  for (const [name, options] of Object.entries(sources)) {
    const [output, cacheDir] = [join(project, 'docs', name), join(project, 'cmdref-cache')];
    await generate({ config: false, wholePages: true, output, cacheDir, ...options });
  }
  run(join(project, 'node_modules/.bin/docusaurus'), 'build');

  const count = (folder, name) => filesIn(join(project, folder)).filter((path) => path.endsWith(name)).length;
  const [written, built] = [count('docs', 'index.md'), count('build/docs', 'index.html')];
  const dead = deadLinksOf(join(project, 'build'));
  console.log(
    [...dead, `Built ${built} of ${written} pages of ${Object.keys(sources).join(', ')}.`].join('\n'),
  );
  if (dead.length > 0 || built !== written) process.exitCode = 1;
} finally {
  if (!kept) rmSync(project, { recursive: true, force: true });
}
