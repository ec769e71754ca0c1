import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { createHtmlRenderer } from '../../src/site/html/render.ts';
import { selfContained } from '../../src/markdown/links/self-contained.ts';
import { toRoff } from '../../src/outputs/man/roff.ts';
import { escapeMarkdown } from '../../src/text/escape.ts';
import { folder, read } from '../support/files.ts';
import { built, generated, rewritten, source } from '../support/reference.ts';

function html(text) {
  const { lead, sections } = createHtmlRenderer((href) => href).page(text);
  return (lead + sections).replaceAll('\n', '');
}

test.each([
  ['> [!INFO]\n> A', '<div class="callout" role="note"><p><strong>Info</strong></p><p>A</p></div>'],
  ['> [!note] On `x`\n> A', '<strong>On <code>x</code></strong></p><p>A</p>'],
  [
    '> [!WARNING] Data loss\n>\n> A',
    'warning" role="note"><p><strong>Warning: Data loss</strong></p><p>A</p>',
  ],
  ['## Limits {#lim .wide}', '<h2 id="lim">Limits<a'],
  ['## Limits {.wide a="b c" #lim}', '<h2 id="lim">Limits<a'],
  ['## Set {a=b}', 'Set {a=b}'],
  ['1~2 keys, 3~4 passes, ~~old~~', '1~2 keys, 3~4 passes, <del>old</del>'],
  ['$$ \\{a\\} *b* \\\\ $$ \\{c\\}', '$$ \\{a\\} *b* \\\\ $$ {c}'],
])('%j on the site', (text, expected) => {
  expect(html(text)).toContain(expected);
});

test('a man page keeps tildes, and titles alerts', () => {
  expect(toRoff('> [!TIP]\n> 1~2, 3~4').join(' ')).toContain('\\fBTip\\fR .PP 1\\(ti2, 3\\(ti4');
});

test.each(['~~~ a', '1. a', '2) a', '1~2, 3~4', 'a ~~b~~'])('the summary %j stays text', (text) => {
  expect(html(escapeMarkdown(text))).toBe(`<p>${text}</p>`);
});

test('pages in one file keep their own links and footnotes', () => {
  const page = (name) =>
    selfContained(
      `[s] [t][s] [s][] [l](#l) n[^1]\n\n[s]: /to-${name}\n\n[^1]: Note ${name}\n`,
      `/${name}/`,
      `/${name}/`,
    );
  const all = html(`${page('a')}\n${page('b')}`);
  for (const name of ['a', 'b']) {
    expect(all.split(`href="/to-${name}"`)).toHaveLength(4);
    expect(all).toContain(`href="/${name}/#l"`);
    expect(all).toContain(`Note ${name}`);
  }
});

test('relref in a code block gives the address', async () => {
  const { body } = await rewritten('```\nsee {{< relref "get.md" >}} {{< note >}}\n```\n');
  expect(body).toBe('```\nsee /commands/get/ {{< note >}}\n```\n');
});

test('an edit to an embed reaches the page', async () => {
  const local = source({ 'commands/a.md': '{{< embed-md "f.md" >}}\n', 'content/embeds/f.md': 'Old.' });
  const cacheDir = folder();
  expect((await built({ local, cacheDir })).html('commands/a')).toContain('Old.');
  writeFileSync(join(local, 'content/embeds/f.md'), 'Newer.');
  expect((await built({ local, cacheDir })).html('commands/a')).toContain('Newer.');
});

test('a banner and a replacement are shown, and are no part of the body', async () => {
  const page = '---\nbannerText: A [preview]({{< relref "/commands/get" >}}).\n---\nText.\n';
  const local = source(
    { 'commands/a.md': page },
    { A: { summary: 'A.', group: 'string', replaced_by: '`B`' } },
  );
  const { html: pageOf, site } = await built({ local });
  expect(pageOf('commands/a')).toContain('A <a href="/commands/get/">preview</a>.');
  expect(pageOf('commands/a')).toContain('Replaced by <a href="/commands/b/">');
  expect(pageOf('commands/a')).not.toContain('Deprecated');
  expect(read(site, 'commands/a.md')).toMatch(
    /> A \[preview\]\(\/commands\/get\/\)[^]*- Replaced by: \[`B`\]/,
  );
  expect((await generated({ local })).page('a').body).toBe('Text.\n');
});
