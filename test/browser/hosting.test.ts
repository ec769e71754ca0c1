import { createServer } from 'node:http';
import { pathToFileURL } from 'node:url';
import sirv from 'sirv';
import { expect, onTestFinished, test } from 'vitest';
import { build } from '../../src/pipeline/verbs/build.ts';
import { eventually, useBrowser } from '../support/browser.ts';
import { ROOT } from '../support/corpora.ts';
import { filesIn, folder, put, read } from '../support/files.ts';
import { built, source } from '../support/reference.ts';

const withoutNotes = (diagnostics) => diagnostics.filter(({ severity }) => severity !== 'info');

const open = useBrowser();
const style = (page, selector, property) =>
  page
    .locator(selector)
    .first()
    .evaluate((node, name) => getComputedStyle(node).getPropertyValue(name), property);

/** Search by task and in a guide, "Try a call", a client's methods, the filter and a redirect. */
async function useEverything(page, index) {
  await page.keyboard.type('/time left\n');
  await eventually(() => page.url()).toContain(`/commands/ttl/${index}`);
  await page.waitForLoadState();
  await page.getByLabel('Try a call').fill('TTL k');
  await eventually(() => page.locator('.try').getAttribute('data-valid')).toBe('true');
  await page.keyboard.press('Control+k');
  await page.keyboard.type('railroad\n');
  await eventually(() => page.url()).toContain(`/docs/reading-syntax/${index}#`);
  await page.getByRole('link', { name: 'Commands', exact: true }).first().click();
  await page.getByLabel('Find').fill('get');
  await eventually(() => page.locator('[data-name]:visible > a').first().textContent()).toBe('GET');
  await page.locator('[data-name]:visible > a').first().click();
  await page.getByText('In your client library').click();
  await eventually(() => page.locator('.clients pre').textContent()).toBe('get(name)');
  await page.visit(`topics/expiry/${index}#x`);
  await eventually(() => page.url()).toContain(`/docs/expiry/${index}#x`);
}

test("all works under the manual's Content-Security-Policy", async () => {
  const policy = /^Content-Security-Policy: (.*)$/m.exec(read(ROOT, 'docs/site.md'))![1];
  const files = sirv((await built({ sample: true, accent: '#0b7285' })).site, { dev: true });
  const server = createServer((request, response) =>
    files(request, response.setHeader('content-security-policy', policy)),
  );
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
  onTestFinished(() => void server.close().closeAllConnections());
  const page = await open(`http://127.0.0.1:${server.address().port}/`, '');
  const blocked = [];
  page.on(
    'console',
    (message) => message.text().includes('Content Security Policy') && blocked.push(message.text()),
  );
  await page.visit('commands/client-kill/');
  expect(await style(page, 'html', '--brand')).toBe('#0b7285');
  await page.getByLabel(/Switch between/).click();
  await page.reload();
  expect(await page.locator('html').getAttribute('data-theme')).toBe('dark');
  await useEverything(page, '');
  expect(blocked).toEqual([]);
});

test('offline, all works from a folder, and every link is to a file in it', async () => {
  const { site } = await built({ sample: true, offline: true, base: '/ignored/' });
  const page = await open(`${pathToFileURL(site)}/`, 'index.html');
  expect(await style(page, '.top', 'position')).toBe('sticky');
  await useEverything(page, 'index.html');

  const files = new Set(filesIn(site).map((path) => `${pathToFileURL(site)}/${path}`));
  const dead = [...files]
    .filter((url) => url.endsWith('.html'))
    .flatMap((url) =>
      [...read(new URL(url).pathname).matchAll(/<[a-z]+ [^>]*?(?:href|src)="(?!https?:)([^"#?]+)/g)]
        .map(([, address]) => String(new URL(address, url)))
        .filter((target) => !files.has(target)),
    );
  expect(dead).toEqual([]);
});

test('offline, an address in the text of a page stays as written', async () => {
  const local = source({ 'commands/a.md': '`<a href="/x/">` and href="/y/"' });
  expect((await built({ local, offline: true })).html('commands/a')).toContain(
    'a href="/x/"></code> and href="/y/"',
  );
});

test('the config file adds a stylesheet, and markup for the head and footer', async () => {
  const project = folder({
    'own.css': ':root { --text: rgb(1, 2, 3); }',
    'cmdref.config.yaml':
      'sample: true\nstylesheet: own.css\nhead: <meta name="ours" content="1">\nfooter: <p>Acme Inc.</p>\n',
  });
  const page = await open((await built({ config: `${project}/cmdref.config.yaml` })).site, 'commands/set/');
  expect(await style(page, 'h1', 'color')).toBe('rgb(1, 2, 3)');
  expect(await page.locator('head meta[name=ours], footer p:text("Acme Inc.")').count()).toBe(2);
});

test("a stylesheet's imports apply, with the files that they name from their own folders", async () => {
  const project = folder({
    'own.css': '@import "parts/type.css";',
    'parts/type.css': `@import url(../own.css); @import 'deep/ink.css'; h1 { background: url(a\\(1\\).svg) }`,
    'parts/a(1).svg': '<svg xmlns="http://www.w3.org/2000/svg" id="ours"/>',
    'parts/deep/ink.css': ':root { --text: rgb(1, 2, 3); }',
  });
  const { site, diagnostics } = await built({ sample: true, stylesheet: `${project}/own.css` });
  const page = await open(site, 'commands/set/');
  expect([withoutNotes(diagnostics), await style(page, 'h1', 'color')]).toEqual([[], 'rgb(1, 2, 3)']);
  const [, picture] = /url\("(.*)"\)/.exec(await style(page, 'h1', 'background-image'))!;
  expect(await (await fetch(picture)).text()).toContain('id="ours"');
});

test('the files that a stylesheet names are published, and a missing one is a warning', async () => {
  const picture = (width) => `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="1"/>`;
  const project = folder({
    'own.css': `/* url(no.png) */ h1 { background: url('art/a b.svg#x') } h2 { background: url(gone.png), url(/root.png) }`,
  });
  const options = { sample: true, base: '/ref/', site: folder(), stylesheet: `${project}/own.css` };
  for (const width of [3, 4]) {
    put(project, { 'art/a b.svg': picture(width) });
    const { diagnostics } = await build({ config: false, ...options });
    expect(withoutNotes(diagnostics)).toMatchObject([
      { id: 'broken-link', message: 'url(gone.png) names no file.' },
    ]);
    const [sheet] = /assets\/own-\w+\.css/.exec(read(options.site, 'index.html'))!;
    const [, name] = /url\("(.*?)#x"\)/.exec(read(options.site, sheet))!;
    expect(read(options.site, 'assets', name)).toBe(picture(width));
  }
});
