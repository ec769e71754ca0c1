// An element with no end tag must not take in the sections after it, in any output.
import * as fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { parseWithCallouts } from '../../src/markdown/callouts.ts';
import { printPortable } from '../../src/markdown/portable/print.ts';
import { closeElements } from '../../src/markdown/portable/unclosed.ts';
import { withoutHtml } from '../../src/markdown/portable/without-html.ts';
import { toRoff } from '../../src/outputs/man/roff.ts';
import { printHtml } from '../../src/site/html/print.ts';
import { safeTree } from '../../src/site/html/safe-tree.ts';
import { textIn } from '../../src/site/html/tree.ts';
import { rewritten } from '../support/reference.ts';

const LATER = '\n\n## Later\n\nKept.\n';
const asWholePage = (markdown) => printPortable(withoutHtml(parseWithCallouts(markdown)), (url) => url);
const onSite = (markdown) => printHtml(safeTree(markdown).children).replaceAll('\n', '');

describe.each([
  '<ul><li>word',
  '<ul class="a"><li>word',
  '<ol start="2"><li>one<ol><li>word</ol>',
  '<ul class="a"><li>one\n\n## Between\n\n<li>word',
  '<li>word',
  '<dl class="a"><dt>one<dd>word',
  '<table class="a"><tr><td>word',
  '<tr><td>word',
  '<blockquote class="a">word',
  '<div class="a">\n\nword',
  '<details><summary class="a">word',
  '<details>\n\n<table class="a"><tr><td>word\n\n</details>',
  '<div><b class="a">word</div>',
  'A <b class="a">word',
  'A <code class="a">word',
  'A <a href="https://example.com">word',
  '- <table class="a"><tr><td>word',
  '<div title="word',
])('%j', (html) => {
  test('leaves the next section alone on the site, in a whole page and in a man page', async () => {
    const { body } = await rewritten(html + LATER);
    expect(onSite(body)).toMatch(/word.*<h2 id="later">Later<\/h2><p>Kept\.<\/p>$/);
    expect(asWholePage(body)).toMatch(/word[^]*\n\n## Later\n\nKept\.\n$/);
    expect(toRoff(body).join('\n')).toMatch(/word[^]*\n\.SH "LATER"\n\.PP\nKept\.$/);
  });
});

test.each([
  ['A <b id="a">one\n\ntwo', '<p>A <b id="a">one</b></p><p>two</p>'],
  ['<ul id="a"><li>one\n\n---', '<ul id="a"><li>one</li></ul><hr>'],
  ['<ul id="a"><li>one\n\n<h2>Two</h2>', '<ul id="a"><li>one</li></ul><h2>Two</h2>'],
  ['<ol id="a"><li>one</li>\n<h2>Two</h2>', '<ol id="a"><li>one</li></ol><h2>Two</h2>'],
  ['<table><tr><td>a</td></tr>\n\nb', '<table><tbody><tr><td>a</td></tr></tbody></table><p>b</p>'],
  ['<table><tr><td>a</td></tr>b', '<table><tbody><tr><td>a</td></tr></tbody></table>b'],
  ['<table><tr><td>a\n<h2>b</h2>', '<table><tbody><tr><td>a</td></tr></tbody></table><h2>b</h2>'],
  ['<details>\n\n### One\n\n<details>', '<details><h3 id="one">One</h3></details><details></details>'],
  ['<ul><li>one\n\n## Two\n\n<li>three</ul>', '<ul><li>one<h2 id="two">Two</h2></li><li>three</li></ul>'],
  ['<b><i>one</b>two</i>', '<p><b><i>one</i></b><i>two</i></p>'],
  ['<div>\n<!-- <div> -->\n\n## One\n\n</div>', '<div><h2 id="one">One</h2></div>'],
])('an element ends where its author meant it to: %j', (markdown, html) => {
  expect(onSite(markdown)).toBe(html);
});

test.each([
  ['<table>\n<tr><td>a<td>b', '<table><tbody><tr><td>a</td><td>b</td></tr></tbody></table>'],
  ['<ol><li>a<li>b', '<ol><li>a</li><li>b</li></ol>'],
  ['<dl><dt>a<dd>b', '<dl><dt>a</dt><dd>b</dd></dl>'],
  ['Give a <table> <name>.', '<p>Give a &lt;table> &lt;name>.</p>'],
])(
  'a bare tag with no end is HTML if its first part follows, and else a placeholder: %j',
  async (text, html) => {
    expect(onSite((await rewritten(text)).body)).toBe(html);
  },
);

test('a <pre> in which a page ends is closed there', async () => {
  const { body, warnings } = await rewritten('<pre class="a">\ncode');
  expect([body.trim(), warnings]).toEqual(['<pre class="a">\ncode\n</pre>', []]);
});

test('an element that is left open in one tab ends with that tab', () => {
  const tabs =
    '<!-- tabs -->\n\n<!-- tab -->\n\n<div id="a">one\n\n<!-- tab -->\n\n### Two\n\n<!-- /tabs -->';
  expect(onSite(tabs)).toMatch(/one<\/div><\/section><section><h3 id="two">Two<\/h3><\/section><\/div>$/);
});

test.each([
  ['<b>\n\none\n\n- two\n\n```\nthree\n```\n\n</b>', '**one**\n\n- **two**\n\n```\nthree\n```\n'],
  ['<a href="/a">\n\n- one\n\n</a>', '- [one](/a)\n'],
  ['<ul><b><li>one</li><li>two</li></b></ul>', '- **one**\n- **two**\n'],
  ['<ul>above<li>one</li>more<li>two</li></ul>', 'above\n\n- one\n\n  more\n- two\n'],
  ['<ol><div><li>one</li><li>two</li></div></ol>', '1. one\n2. two\n'],
  ['<s><del>one</del></s>', '~~one~~\n'],
  ['<div><code><del>\n\n- one', '- `one`\n'],
  ['<li>one</li>\n<li>two</li>', '- one\n- two\n'],
])('blocks stay blocks wherever HTML puts them: %j', (markdown, printed) => {
  expect(asWholePage(markdown)).toBe(printed);
});

test('a run of items with no end tags is closed once, however long it is', () => {
  const tree = parseWithCallouts(`${'<dt>a\n\n<dd>b\n\n'.repeat(10_000)}## Later`);
  closeElements(tree);
  expect(tree.children.at(-2)).toEqual({ type: 'html', value: '</dd></dt>' });
});

test.each([
  ['<pre>SET a 1<br>GET a</pre>', 'SET a 1\nGET a'],
  [
    '<pre><code><div>SET a 1</div><div>GET <tt>a</tt></div>\n<p>DEL a</p></code></pre>',
    'SET a 1\nGET a\nDEL a',
  ],
  ['<pre>2<sup>32</sup></pre>', '2^(32)'],
])('on the site, the text of a block of code says what its markup did: %j', (markdown, code) => {
  expect(textIn(safeTree(markdown)).trim()).toBe(code);
});

test('a block of code keeps its language when its <code> is indented', () => {
  expect(onSite('<pre>\n  <code class="language-c">a</code></pre>')).toContain('class="language-c"');
});

test('every output has every word of any HTML, in the order of the site', async () => {
  const names = 'ul ol li dl dt dd div p b del code blockquote details summary pre table tr th td h3'.split(
    ' ',
  );
  const piece = fc.oneof(
    fc.constantFrom(...names.flatMap((name) => [`<${name}>`, `<${name}>`, `</${name}>`]), '<br>'),
    fc.constantFrom('WORD', ' WORD ', '\n', '\n\n', '\n\n## WORD\n\n', '\n\n- WORD\n\n'),
  );
  const wordsIn = (text) => text.toLowerCase().match(/w\d+w/g) ?? [];
  await fc.assert(
    fc.property(fc.array(piece, { maxLength: 24, size: 'max' }), (pieces) => {
      let count = 0;
      const markdown = pieces.join('').replaceAll('WORD', () => `w${count++}w`);
      const shown = wordsIn(textIn(safeTree(markdown)));
      expect(shown.toSorted()).toEqual(wordsIn(markdown).toSorted());
      expect(wordsIn(textIn(safeTree(asWholePage(markdown))))).toEqual(shown);
      expect(wordsIn(toRoff(markdown).join('\n'))).toEqual(shown);
    }),
  );
});
