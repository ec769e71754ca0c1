import { expect, test } from 'vitest';
import { useBrowser, violations } from '../support/browser.ts';
import { built, source } from '../support/reference.ts';

const open = useBrowser();
const PAGE = `## Clients

<Tabs>
  <TabItem label="Python">In Python.</TabItem>
  <TabItem label="Go">In Go.</TabItem>
</Tabs>
`;

test("a page's Tabs are tabs, and subsections with no JavaScript", async () => {
  const { site } = await built({ local: source({ 'commands/a.md': PAGE }) });
  const page = await open(site, 'commands/a/');
  expect(await page.getByText('In Go.').isVisible()).toBe(false);
  await page.getByRole('tab', { name: 'Go' }).click();
  expect(await page.getByText('In Go.').isVisible()).toBe(true);
  expect(await page.getByText('In Python.').isVisible()).toBe(false);
  expect(await violations(page)).toEqual([]);

  const still = await open(site, 'commands/a/', { javaScriptEnabled: false });
  expect(await still.locator('.tabs h3:visible').allTextContents()).toEqual(['Python', 'Go']);
});
