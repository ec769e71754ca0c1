import { expect, test } from 'vitest';
import { eventually, useBrowser } from '../support/browser.ts';
import { put } from '../support/files.ts';
import { built, source } from '../support/reference.ts';
import { ACTIVE_SVGS, HARMLESS_SVGS, REWRITTEN_SVGS } from '../support/svg.ts';

const open = useBrowser();

/** A site that publishes each SVG in `files/docs/`, with the originals put beside it in `raw/`. */
async function siteWith(svgs) {
  const within = (folder) =>
    Object.fromEntries(Object.entries(svgs).map(([name, content]) => [`${folder}/${name}.svg`, content]));
  const links = Object.keys(svgs).map((name) => `[${name}](${name}.svg)`);
  const { site } = await built({ local: source({ 'docs/g.md': links.join(' '), ...within('docs') }) });
  put(site, within('raw'));
  return open(site, '', { viewport: { width: 60, height: 60 } });
}

test('an SVG that runs a script as it was written runs none as it is published', async () => {
  const page = await siteWith(ACTIVE_SVGS);
  const ran = () => page.evaluate(() => localStorage.ran).catch(() => 'still loading');
  const use = async (path) => {
    expect((await page.visit(path)).status()).toBe(200);
    // An animation takes effect with the first frame.
    await page.evaluate(
      () => new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done))),
    );
    await page.mouse.click(25, 25);
  };
  for (const name of Object.keys(ACTIVE_SVGS)) {
    await use(`files/docs/${name}.svg`);
    await page.waitForTimeout(50);
    expect([name, await ran()]).toEqual([name, undefined]);
    await use(`raw/${name}.svg`);
    await eventually(async () => [name, await ran()]).toEqual([name, 'yes']);
    await page.evaluate(() => localStorage.clear());
  }
});

test('a harmless SVG looks the same', async () => {
  const svgs = { label: HARMLESS_SVGS.label, ...REWRITTEN_SVGS };
  const page = await siteWith(svgs);
  const picture = async (path) => {
    await page.visit(path);
    return (await page.screenshot()).toString('base64');
  };
  for (const name of Object.keys(svgs))
    expect(await picture(`files/docs/${name}.svg`), name).toBe(await picture(`raw/${name}.svg`));
});
