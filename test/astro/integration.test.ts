import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { beforeAll, expect, onTestFinished, test } from 'vitest';
import { eventually, useBrowser } from '../support/browser.ts';
import { sharedTarball } from '../support/checkout.ts';
import { start } from '../support/cli.ts';
import { ROOT } from '../support/corpora.ts';
import { folder, put, read, snapshot } from '../support/files.ts';
import { freePort } from '../support/redis.ts';
import { built } from '../support/reference.ts';

const open = useBrowser();
const env = {
  ASTRO_TELEMETRY_DISABLED: '1',
  NODE_ENV: undefined,
  VITEST: undefined,
  BASE_URL: undefined,
  // Astro starts ten times, and Node need compile its code only once.
  NODE_COMPILE_CACHE: folder(),
};
let cwd;
const astro = (...args) => start(process.execPath, ['node_modules/.bin/astro', ...args], { cwd, env });
async function stop(server) {
  server.child.kill();
  await server.done;
}
const configWith = (
  keys,
  more = '',
) => `import starlight from '@astrojs/starlight';\nimport cmdref from 'cmdref/astro';
export default { ${more} integrations: [starlight({ title: 'Theirs', pagefind: false }), cmdref(${keys})] };`;

/** A Starlight project with the packed cmdref, and the files that the manual shows. */
beforeAll(async () => {
  const shown = [...read(ROOT, 'docs/astro.md').matchAll(/^```\w+ title="(src\/.*)"\n([^]*?)```/gm)];
  cwd = folder({
    ...Object.fromEntries(shown.map(([, path, code]) => [path, code])),
    'package.json': { private: true, type: 'module' },
    'src/content/docs/index.md': '---\ntitle: Home\n---\nTheir home.',
    'src/content/docs/reference/own.md': '---\ntitle: Own\n---\nTheir page.',
    'src/content/docs/reference/versions.md': '---\ntitle: Versions\n---\nTheir versions.',
    'public/reference/llms.txt': 'Theirs',
  });
  const { version } = JSON.parse(read(ROOT, 'node_modules/astro/package.json'));
  const packages = [await sharedTarball(), `astro@${version}`, '@astrojs/starlight@0.43', '@astrojs/node@11'];
  execFileSync('npm', ['install', '--prefer-offline', '--no-audit', '--no-fund', ...packages], {
    cwd,
    stdio: 'ignore',
  });
}, 600_000);

test("in a Starlight project, the reference is the CLI's, and their own files are left alone", async () => {
  put(cwd, { 'astro.config.mjs': configWith("{ sample: true, base: '/reference/' }") });
  expect(await astro('build').done).toMatchObject({ status: 0 });
  const expected = snapshot((await built({ sample: true, base: '/reference/' })).site);
  // Starlight has Astro add its prefetching to every page of the site.
  const theirScript = /<script type="module" src="\/_astro\/page\.[^"]+"><\/script>/;
  const made = Object.entries(snapshot(join(cwd, 'dist/reference')));
  expect(Object.fromEntries(made.map(([path, text]) => [path, text.replace(theirScript, '')]))).toEqual({
    ...expected,
    '.cmdref-manifest.json': expect.any(String),
    'llms.txt': 'Theirs',
    'versions/index.html': expect.stringContaining('Their versions.'),
    'own/index.html': expect.stringContaining('Their page.'),
  });
  expect(read(cwd, 'dist/index.html')).toContain('Their home.');
  expect(read(cwd, 'dist/cheatsheet/index.html')).toMatch(
    /href="\/reference\/commands\/set\/"[^]*KEEPTTL[^]*class="railroad"/,
  );
}, 180_000);

test('on a server, their on-demand pages and endpoints answer at our addresses, as they do in dev', async () => {
  put(cwd, {
    'served/pages/reference/versions.astro': 'Their versions.',
    'served/pages/reference/commands.json.ts': "export const GET = () => new Response('Their data.');",
    'served/pages/[...any].astro': 'Their fallback.',
    'astro.config.mjs': `import node from '@astrojs/node';\nimport cmdref from 'cmdref/astro';
export default { srcDir: 'served', output: 'server', adapter: node({ mode: 'standalone' }),
  integrations: [cmdref({ sample: true, base: '/reference/' })] };`,
  });
  expect(await astro('build').done).toMatchObject({ status: 0 });
  for (const command of ['preview', 'dev']) {
    const port = await freePort();
    const server = astro(command, '--port', String(port), '--host', '127.0.0.1');
    onTestFinished(() => stop(server));
    await server.until(/ready in|listening on/i);
    const textAt = async (path) => (await fetch(`http://127.0.0.1:${port}/reference/${path}`)).text();
    const paths = ['versions/', 'commands.json', 'llms.txt', 'none/', 'commands/set/'];
    expect(await Promise.all(paths.map(textAt))).toEqual(
      ['Their versions.', 'Their data.', 'Theirs', 'Their fallback.', 'KEEPTTL'].map((text) =>
        expect.stringContaining(text),
      ),
    );
    await stop(server);
  }
}, 180_000);

test('the collection is typed', async () => {
  put(cwd, {
    'astro.config.mjs': configWith("{ sample: true, base: '/reference/' }"),
    'tsconfig.json': { extends: 'astro/tsconfigs/strict', include: ['.astro/types.d.ts', 'src/typed.ts'] },
    'src/typed.ts': `import type { CollectionEntry } from 'astro:content';
export const name = (entry: CollectionEntry<'commands'>): string => entry.data.name;
// @ts-expect-error There is no such field.
export const wrong = (entry: CollectionEntry<'commands'>): string => entry.data.nmae;`,
  });
  expect(await astro('sync').done).toMatchObject({ status: 0 });
  const tsc = start(process.execPath, [join(ROOT, 'node_modules/typescript/bin/tsc'), '--noEmit'], { cwd });
  expect(await tsc.done).toMatchObject({ status: 0, stdout: '' });
}, 120_000);

test("in dev, under Astro's own base, it is searchable and follows its source", async () => {
  put(cwd, {
    'astro.config.mjs': configWith(
      "{ local: 'ref', base: '/reference/' }",
      "base: '/site', devToolbar: { enabled: false },",
    ),
    'ref/commands.json': { 'X.A': { summary: 'Bakes a cake.', group: 'x' } },
  });
  const port = await freePort();
  const server = astro('dev', '--port', String(port), '--host', '127.0.0.1');
  onTestFinished(() => stop(server));
  await server.until(/ready in/);
  const page = await open(`http://127.0.0.1:${port}/site/reference/`, '');
  await eventually(async () => {
    // Vite may reload the page once as it starts.
    if (!page.url().includes('commands')) await page.keyboard.type('/baking\n');
    return page.url();
  }).toMatch(/\/site\/reference\/commands\/x\.a\/$/);

  put(cwd, {
    'ref/commands.json': {
      'X.A': { summary: 'Brews tea.', group: 'x', since: '1.0' },
      'X.B': { summary: 'New.', group: 'x' },
    },
  });
  await eventually(() => page.locator('.summary').textContent()).toContain('Brews tea.');
  expect((await page.visit('commands/x.b/')).status()).toBe(200);
  await page.visit('own/');
  expect(await page.locator('main').textContent()).toContain('Their page.');
  await page.visit('versions/');
  expect(await page.locator('main').textContent()).toContain('Their versions.');
}, 180_000);

test.each([
  ["trailingSlash: 'never'", {}],
  ["build: { format: 'file' }", {}],
  ["output: 'static'", { 'plain/pages/[...any].astro': '---\nexport const prerender = false;\n---\nTheirs' }],
])(
  'in dev with %s, and the pages %j, two references are served',
  { timeout: 180_000 },
  async (setting, pages) => {
    put(cwd, {
      ...pages,
      'plain/pages/index.astro': 'Home',
      'astro.config.mjs': `import cmdref from 'cmdref/astro';
export default { srcDir: 'plain', base: '/site', ${setting}, integrations: [
  cmdref({ sample: true, base: '/one/', offline: true }), cmdref({ sample: true, only: 'GET', base: '/two/' })] };`,
    });
    const port = await freePort();
    const server = astro('dev', '--port', String(port), '--host', '127.0.0.1');
    onTestFinished(() => stop(server));
    await server.until(/ready in/);
    const textAt = async (path) => (await fetch(`http://127.0.0.1:${port}/site${path}`)).text();
    expect(await textAt('/one/commands/set/?call=SET')).toContain('KEEPTTL');
    expect(await textAt('/two/')).toContain('Browse all 1 command');
    expect(await textAt('')).toContain('Home');
  },
);
