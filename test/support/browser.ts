import { execSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { chromium } from 'playwright-core';
import { afterAll, afterEach, beforeAll, expect } from 'vitest';
import { serve } from '../../src/preview/serve.ts';

export const PHONE = { viewport: { width: 375, height: 740 }, hasTouch: true };

/** The headless shell is Chromium without its windows, and opens a page in a quarter of the time. */
const FIND_CHROMIUM = 'command -v chromium-headless-shell || command -v chromium';
/** Nothing but loopback can be reached. Playwright's routes could see to that, but they slow every request. */
const LOOPBACK_ONLY = ['--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1', '--no-proxy-server'];
const AXE = readFileSync(new URL(import.meta.resolve('axe-core/axe.min.js')), 'utf8');
const WCAG_22_AA = ['wcag2a', 'wcag2aa', 'wcag21a', 'wcag21aa', 'wcag22aa'];

/** One real Chromium for a test file. A script error or a request to another host fails the test. */
export function useBrowser() {
  let browser;
  const servers = new Map();
  const contexts = [];
  const faults = [];
  beforeAll(async () => {
    browser = await chromium.launch({
      executablePath: process.env.CHROMIUM ?? execSync(FIND_CHROMIUM, { encoding: 'utf8' }).trim(),
      args: ['--disable-background-networking', '--disable-gpu', ...LOOPBACK_ONLY],
    });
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
    context.on('request', (request) => {
      const { hostname, href } = new URL(request.url());
      if (!['127.0.0.1', ''].includes(hostname)) faults.push(`request to ${href}`);
    });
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
  if (await page.evaluate(() => !window.axe)) await page.evaluate(AXE);
  // Every rule is run either way. `resultTypes` only spares axe from describing the nodes that pass.
  const options = { runOnly: WCAG_22_AA, resultTypes: ['violations'] };
  const found = await page.evaluate(async (given) => (await window.axe.run(given)).violations, options);
  return found.flatMap(({ id, nodes }) =>
    nodes
      .slice(0, 3)
      .map(({ html, failureSummary }) => `${page.url()} ${id}: ${html.slice(0, 120)} ${failureSummary}`),
  );
}
