import { expect, test } from 'vitest';
import { rewritten } from '../support/reference.ts';

const FENCE = '```';
const warningsOf = async (text) =>
  (await rewritten(text)).warnings.map(({ id, line, message }) => `${id} ${line} ${message}`);

test.each([
  ['Text.\n\n<!-- TODO ->\n\nLost.\n', /^unclosed-markup 3 This comment/],
  ['Text.\n\n<div>\n<!-- TODO\nLost.\n</div>\n\nKept.\n', /^unclosed-markup 4 This comment/],
  ['Text.\n\n- <!-- TODO\n  Lost.\n\nKept.\n', /^unclosed-markup 3 This comment/],
  [`Text.\n\n${FENCE}\nA key\n\n## Notes\n\nMore.\n`, /^unclosed-markup 3 .* never closed/],
  ['Text.\n\n<pre class="a">\nA key\n\n## Notes\n', /^unclosed-markup 3 This <pre> is never closed/],
  [`Text.\n\n<details>\n${FENCE}\nA key\n${FENCE}\n</details>\n`, /^unclosed-markup 4 .* shown as text/],
  [`Text.\n\n${'<param>\n'.repeat(5)}[b](b.md)\n`, /^unclosed-markup 6 .* stay as written/],
  ['Text.\n\n{% capture a_b %}\nx\n{% endcapture %}\n{% capture c %}\n', /^unknown-shortcode 3 .*"capture"/],
  ['---\ngroup: a\n---\n\n---\nsince: 1.0\n---\nText.\n', /^unclosed-markup 5 .* front matter/],
  ['--\nsince: 1.0\n--\nText.\n', /^unclosed-markup 1 .* front matter/],
])('markup that takes in more than was meant gets a warning: %j', async (text, warning) => {
  expect(await warningsOf(text)).toEqual([expect.stringMatching(warning)]);
});

test.each([
  `Text.\n\n${FENCE}\nA key\n\n`,
  `Text.\n\n<!--\n${FENCE}\nA key\n${FENCE}\n-->\n`,
  `Text.\n\n<pre>\n${FENCE}\n</pre>\n`,
  `Text.\n\n<details>\n\n${FENCE}\n<!--\n${FENCE}\n\n</details>\n`,
  `Text.\n\n<key>\n${FENCE}\nA key\n\nB\n${FENCE}\n`,
  'Use `{% raw %}` for {%s} or 5{% of it.\n',
  'Text <!--> and `<!--`.\n',
])('and markup that does not gets none: %j', async (text) => {
  expect(await warningsOf(text)).toEqual([]);
});

test.each(['<key>\n', '<script>\nalert(1)\n\n', '<textarea>\n\n<count>\n'])(
  'what lies under a tag that is shown as text is rewritten like any Markdown: %j',
  async (opening) => {
    const { body } = await rewritten(`Text.\n\n${opening}[b](b.md), \`GET\` and \`<value>\`.\n`);
    expect(body).toContain('[b](/commands/b/), [`GET`](/commands/get) and `<value>`.');
  },
);

test('only the address of an image changes, whatever its text and title hold', async () => {
  const { body } = await rewritten('![a [b] `]`](pic.png "c](d)")\n', { files: { 'commands/pic.png': 'x' } });
  expect(body).toMatch(/^!\[a \[b\] `\]`\]\(\/\S+\/pic\.png "c\]\(d\)"\)$/m);
});
