import { execSync } from 'node:child_process';
import { AxeBuilder } from '@axe-core/playwright';
import { chromium } from 'playwright-core';
import { afterAll, afterEach, beforeAll, expect } from 'vitest';
import { serve } from '../../src/preview/serve.ts';

export const PHONE = { viewport: { width: 375, height: 740 }, hasTouch: true };

/** One real Chromium for a test file. A script error or a request to another host fails the test. */
export function useBrowser() {
  let browser;
  const servers = new Map();
  const contexts = [];
  const faults = [];
  beforeAll(async () => {
    const executablePath =
      process.env.CHROMIUM ?? execSync('command -v chromium', { encoding: 'utf8' }).trim();
    browser = await chromium.launch({ executablePath, args: ['--disable-background-networking'] });
  });
  afterEach(async () => {
    await Promise.all(contexts.splice(0).map((context) => context.close()));
    expect(faults.splice(0)).toEqual([]);
  });
  afterAll(() => Promise.all([browser.close(), ...[...servers.values()].map((server) => server.close())]));

  /** Opens a route of a built site, or of a URL that is already served. */
  return async (site, route, options = {}) => {
    if (!/^(http|file):/.test(site) && !servers.has(site))
      servers.set(site, await serve({ config: false, site, port: 0 }));
    const root = servers.get(site)?.url ?? site;
    const context = await browser.newContext({
      viewport: { width: 1280, height: 800 },
      permissions: ['clipboard-read', 'clipboard-write'],
      ...options,
    });
    contexts.push(context);
    context.setDefaultTimeout(20_000);
    await context.route(
      (url) => url.hostname !== '127.0.0.1' && url.protocol !== 'file:',
      (request) => {
        faults.push(`request to ${request.request().url()}`);
        return request.abort();
      },
    );
    const page = await context.newPage();
    page.on('pageerror', (error) => faults.push(error.message));
    page.visit = (path) => page.goto(root + path);
    page.clipboard = () => page.evaluate(() => navigator.clipboard.readText());
    await page.visit(route);
    return page;
  };
}

/** Waits until a reading of the page has the expected value. */
export const eventually = (reading) => expect.poll(reading, { timeout: 20_000 });

/** What axe finds against WCAG 2.2 AA. */
export async function violations(page) {
  const results = await new AxeBuilder({ page })
    .withTags(['wcag2a', 'wcag2aa', 'wcag21a', 'wcag21aa', 'wcag22aa'])
    .analyze();
  return results.violations.flatMap(({ id, nodes }) =>
    nodes
      .slice(0, 3)
      .map(({ html, failureSummary }) => `${page.url()} ${id}: ${html.slice(0, 120)} ${failureSummary}`),
  );
}
