import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { parseMarkdown } from '../../src/markdown/parse.ts';
import { fileOf, routes } from '../../src/model/urls.ts';
import { hasCorpora, REFERENCES } from '../support/corpora.ts';
import { filesIn, folder, read, snapshot } from '../support/files.ts';
import { elementsOf, faultsOfSite, mainOf, textOf } from '../support/html.ts';
import { built, sharedBuild, source } from '../support/reference.ts';

test('the sample builds with no warning and no broken link', async () => {
  const { site, commands, diagnostics } = await sharedBuild('sample');
  expect({
    commands,
    diagnostics: diagnostics.map(({ severity, id }) => `${severity} ${id}`),
    faults: faultsOfSite(site),
  }).toEqual({
    commands: 33,
    diagnostics: ['info no-example-output'],
    faults: [],
  });
});

test('the same input gives the same bytes, from any folder', async () => {
  const [first, second] = [await built({ local: source() }), await built({ local: source() })];
  expect(snapshot(first.site)).toEqual(snapshot(second.site));
});

test('angle brackets stay visible, and ordinary HTML works', async () => {
  const text =
    'Returns <count> items.\n\n<details><summary>More <why></summary>\n\n*Hidden*\n\n</details>\n\n<a name="x">\n\n| a |\n|---|\n| b |\n';
  const html = (
    await built({
      local: source({ 'commands/a.md': text }, { A: { complexity: 'O(N*M) and O(N*K) for <n>' } }),
    })
  ).html('commands/a');
  for (const visible of ['Returns <count> items.', 'More <why>', 'O(N*M) and O(N*K) for <n>'])
    expect(textOf(mainOf(html))).toContain(visible);
  expect(elementsOf(html).map(({ tag, attributes }) => attributes.id ?? tag)).toEqual(
    expect.arrayContaining(['details', 'em', 'x', 'table']),
  );
});

test('a tag that is never closed neither vanishes nor swallows the page', async () => {
  const text =
    'Use <table> or <a> or <code>, in <b>bold</b>.\n\n<details open><summary>x</summary>\n\nInside.\n\n## After\n';
  const html = (await built({ local: source({ 'commands/a.md': text }) })).html('commands/a');
  expect(textOf(mainOf(html))).toContain('Use <table> or <a> or <code>, in bold.');
  expect(elementsOf(html).find(({ attributes }) => attributes.id === 'after')!.node.parentNode.tagName).toBe(
    'div',
  );
});

test('callouts and code come out as such', async () => {
  const text =
    '{{% alert title="Warning" %}}\nHot.\n{{% /alert %}}\n\n> [!NOTE]\n> Calm.\n\n> Quoted.\n\n{{< highlight lua >}}\nreturn 1\n{{< /highlight >}}\n';
  const html = (await built({ local: source({ 'commands/a.md': text }) })).html('commands/a');
  for (const part of [
    'class="callout warning"',
    'class="callout"',
    '<blockquote>',
    '<span class="hljs-keyword">return</span>',
  ])
    expect(html).toContain(part);
});

test('the footer credits the source and its licence, whose text is published', async () => {
  const LICENSE = 'Copyright (c) 2020 Acme\n\nCreative Commons Attribution-ShareAlike 4.0 International\n';
  const { site, html } = await built({
    local: source({ LICENSE, 'commands/_index.md': '---\ntitle: Acme Commands\n---\n' }),
  });
  const footer = elementsOf(html('commands/a')).find(({ tag }) => tag === 'footer')!.node;
  expect(textOf(footer)).toContain(
    'Adapted from Acme Commands, © 2020 Acme, under CC BY-SA 4.0. Licence text',
  );
  expect(html('commands/a')).toContain('href="https://creativecommons.org/licenses/by-sa/4.0/"');
  expect(read(site, 'licenses.txt')).toBe(LICENSE);
});

describe.runIf(hasCorpora)('a real reference', () => {
  test.each(Object.keys(REFERENCES))(
    '%s builds whole, with no broken link and nothing unresolved',
    async (name) => {
      const { site, output, commands, html } = await sharedBuild(name);
      const slugs = readdirSync(join(site, 'commands'), { withFileTypes: true })
        .filter((entry) => entry.isDirectory())
        .map((entry) => entry.name);
      expect([commands, slugs.length]).toEqual([REFERENCES[name].count, REFERENCES[name].count]);
      expect(slugs.filter((slug) => !html(`commands/${slug}`).includes('<svg class="railroad"'))).toEqual([]);
      expect(faultsOfSite(site)).toEqual([]);
      expect(filesIn(output).filter((path) => /\{\{[<%]|@[a-z-]+-reply/.test(read(output, path)))).toEqual(
        [],
      );
    },
  );

  test('redis-doc-2022 has its guides, their images and their aliases', async () => {
    const { guides, html } = await sharedBuild('redis-doc-2022');
    expect(guides).toBe(84);
    expect(html('docs/reference/eviction')).toContain('<img src="/files/docs/images/lru_comparison.png"');
    expect(html('topics/protocol')).toContain('url=/docs/reference/protocol-spec/');
    expect(html('commands/get')).toContain('CC BY-SA 4.0');
  });
});

test('a bare name is not shown as the syntax of a command whose arguments are unknown', async () => {
  const local = folder({ 'commands.md': '## JAR.LEN\n\n    JAR.LEN\n\nCounts.\n\n## JAR.PUT\n\nFills.' });
  const { site } = await built({ local });
  const files = ['jar.len/index.html', 'jar.put/index.html', 'jar.put.md'];
  expect(files.map((file) => read(site, 'commands', file).includes('may take arguments'))).toEqual([
    false,
    true,
    true,
  ]);
});

test("an overlay may hold only clients' methods", async () => {
  const overlay = folder({
    'data/command-api-mapping/A.json': { api_calls: { jedis: [{ signature: 'first(key)' }] } },
  });
  const { site } = await built({ local: [source(), overlay] });
  expect(read(site, fileOf(routes.clientMethods('a')))).toContain('first(key)');
});

test.each([
  ['- One.\n- Two.', 'list'],
  ['    one\n    two', 'code'],
])("in a page's Markdown copy, the opening %j stays apart from the facts", async (text, type) => {
  const { site } = await built({ local: source({ 'commands/a.md': `${text}\n\n## Notes\n\nMore.` }) });
  const copy = read(site, 'commands/a.md');
  const blocks = parseMarkdown(copy).children.map((block) => [
    block.type,
    copy.slice(block.position.start.offset, block.position.end.offset),
  ]);
  expect(blocks).toContainEqual([type, text]);
});
