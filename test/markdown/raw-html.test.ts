// HTML that pages write by hand, or that a converter such as Pandoc wrote for them.
import { expect, test } from 'vitest';
import { filesIn, read } from '../support/files.ts';
import { built, generated, rewritten, source } from '../support/reference.ts';

const TABLE = (columns) => `<table>\n<colgroup>\n${columns}\n</colgroup>\n<tr><td>cell</td></tr>\n</table>`;
const PICTURE =
  '<picture><source srcset="dark.png"><img src="https://example.com/a.png" alt="jar"></picture>';

test.each([
  [TABLE('<col style="width: 30%" />\n<col><col/>'), /<\/ul><\/div>\s*<div class="table".*>cell</s],
  [PICTURE, /<p><a href="https:\/\/example.com\/a.png">jar<\/a><\/p>/],
  [
    '<ol type="a" reversed><li>one</li><li value="5">five</li></ol>',
    /<ol type="a" reversed><li>one<\/li><li value="5">five/,
  ],
  ['<center>left</center><center>right</center>', /<div>left<\/div><div>right<\/div>/],
])('the site shows it as a browser would: %j', async (text, shown) => {
  for (const page of ['commands/a.md', 'commands/a.mdx']) {
    const { html, diagnostics } = await built({ local: source({ 'commands/a.md': null, [page]: text }) });
    expect(html('commands/a')).toMatch(shown);
    expect([html('commands/a').match(/&lt;\/?(col|pic|sou)\w*/g), diagnostics]).toEqual([null, []]);
  }
});

test.each([
  [TABLE('<col width="3" />'), /\| cell \|/],
  [PICTURE, /jar/],
])('a whole page has only its content: %j', async (text, content) => {
  const { output } = await generated({ local: source({ 'commands/a.md': text }), wholePages: true });
  const body = read(
    output,
    filesIn(output).find((path) => /\ba(\/index)?\.md$/.test(path)),
  );
  expect(body).toMatch(content);
  expect(body).not.toMatch(/<\/?(col|pic|sou)|&lt;/);
});

test.each([
  ['<video src="a.mp4" controls>', 'video'],
  ['See <cite>the book</cite>.', 'cite'],
  ['At <time datetime=2020>noon</time>.', 'time'],
  ['<section>\n[b](b.md)\n</section>', 'section'],
  ['<col span="2">', 'col'],
])('an element that a page may not use is shown as text, with a warning: %j', async (text, name) => {
  const { body, warnings } = await rewritten(`Text.\n\n${text}\n`);
  expect(body).toMatch(new RegExp(`(\\\\<|&lt;)${name}`));
  expect(warnings).toMatchObject([{ id: 'unsafe-content', line: 3, message: expect.stringContaining(name) }]);
});

test.each(['Copy <source> to <col> at <time>.', 'Give <label name=value>.', 'It is <jar>a</jar>.'])(
  'a placeholder that is spelled like one gets none: %j',
  async (text) => {
    const { body, warnings } = await rewritten(text);
    expect([body.trim(), warnings]).toEqual([text.replaceAll('<', '\\<'), []]);
  },
);
