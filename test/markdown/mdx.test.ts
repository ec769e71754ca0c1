import { describe, expect, test } from 'vitest';
import { createHtmlRenderer } from '../../src/site/html/render.ts';
import { rewrite } from '../../src/markdown/rewrite.ts';
import { rewritten } from '../support/reference.ts';

function plain(text, path = 'a.md') {
  const problems = [];
  const context = {
    page: { route: '/a/' },
    ownWords: new Set(),
    reached: [],
    report: (each) => problems.push(each),
  };
  return { body: rewrite({ text, path, file: path, line: 1 }, context).trim(), problems };
}

function html(text) {
  const { lead, sections } = createHtmlRenderer((href) => href).page(plain(text, 'a.mdx').body);
  return (lead + sections).replaceAll('\n', '');
}

test.each([
  [
    'imports',
    "import T from '@site/T';\nimport {\n  A,\n  B as C,\n} from \"x\"\nimport './a.css';\n\nText.",
    'Text.',
  ],
  [
    'an export',
    "export const H = ({ c }) => {\n  const a = '}';\n\n  return <b>don't {c}</b>;\n};\n\nText.",
    'Text.',
  ],
  ['an exported string', "export const v = '1.2';\n\nSince {v}, not {w}.{' '}", 'Since 1.2, not {w}.'],
  ['comments', "A{/* it's\n\n<Tabs> */} b.", 'A b.'],
  ['an anchor in a comment', '## A {/* #own_id */}', '## A {#own_id}'],
  ['a title', '<PageTitle title="a > b" />\n\nText.', 'Text.'],
  ['an unknown component', 'A <Hi color={{ a: 1 }}>b <Key></Hi>.', 'A b \\<Key>.'],
  ['its title', '<Box title="T">\n    One.\n\n    Two.\n</Box>', '**T**\n\nOne.\n\nTwo.'],
  [':::note', 'A.\n:::note\nB.\n:::\nC.', 'A.\n\n> **Note**\n>\n> B.\n\nC.'],
  ['a title in brackets', ':::warning[Data loss]\nB.\n:::', '> **Warning: Data loss**\n>\n> B.'],
  ['a bare title', ':::tip About `x`\n\nB.\n\n:::', '> **About `x`**\n>\n> B.'],
  ['one line', ':::info B. :::', '> **Info**\n>\n> B.'],
  ['nesting', '::::note\nA.\n:::tip\nB.\n:::\n::::', '> **Note**\n>\n> A.\n>\n> > **Tip**\n> >\n> > B.'],
  ['no end', ':::note\nA.\n\n## Next\n\nB.', '> **Note**\n>\n> A.\n\n## Next\n\nB.'],
  [
    'a callout in a list',
    '1. A.\n\n   :::note\n   B.\n   :::\n2. C.',
    '1. A.\n\n   > **Note**\n   >\n   > B.\n\n2. C.',
  ],
  [
    'MkDocs',
    '!!! note "T"\n\n    A.\n\n    !!! tip\n        B.\n\nC.',
    '> **T**\n>\n> A.\n>\n> > **Tip**\n> >\n> > B.\n\nC.',
  ],
  ['a block that opens an item', '1. <Aside>A.</Aside>\n2. B', '1. > **Note**\n   >\n   > A.\n\n2. B'],
  ['Aside', '<Aside type="caution">A.</Aside>', '> **Caution**\n>\n> A.'],
  ['Admonition', '<Admonition type="tip" title="T">\n  A.\n</Admonition>', '> **T**\n>\n> A.'],
  ['Steps', '<Steps>\n\t1. A\n\t\t```sh\n\t\t<B />\n\t\t```\n</Steps>', '1. A\n\t```sh\n\t<B />\n\t```'],
  ['Code', '<Code code={`a\n  <b>`} lang="js" title="t" />', '```js title="t"\na\n  <b>\n```'],
  ['CodeBlock', '<CodeBlock language="sh">\n  {`a\\`\nb`}\n</CodeBlock>', '```sh\na`\nb\n```'],
  [
    'cards',
    '<CardGrid>\n  <LinkCard title="T" href="/t" description="D" />\n  <Card title="U">V</Card>\n</CardGrid>',
    '**[T](/t)**\n\nD\n\n**U**\n\nV',
  ],
  ['Badge', 'A <Badge text="New" variant="tip" />', 'A **New**'],
  [
    'Details',
    '<Details summary="S">\n    *A*\n</Details>',
    '<details><summary>S</summary>\n\n*A*\n\n</details>',
  ],
  [
    'mdx-code-block',
    "```mdx-code-block\nimport A from 'a';\n<A>\n```\n\nText.\n\n```mdx-code-block\n</A>\n```",
    'Text.',
  ],
  ['JSX attributes', '<span className="a" style={{ color: "red" }} id="i">A</span>', '<span id="i">A</span>'],
  ['require', "<img src={require('./a.png').default} width={20} />", '<img src="./a.png" width="20">'],
  [
    'useBaseUrl',
    '<ThemedImage alt="A" sources={{ light: useBaseUrl(\'/a.png\'), dark: b }} />',
    '![A](/a.png)',
  ],
  ['an imported image', "import a from '@site/static/a.png';\n\n<Image src={a} />", '![](/a.png)'],
])('%s', (_, text, body) => {
  expect(plain(text)).toEqual({ body, problems: [] });
});

test.each([
  'import the data from "a backup" first.\nexport default settings with care.\nexport PATH=/bin',
  "```js\nimport a from 'a';\n<Tabs />\n:::note\n```",
  'Text.\n\n    <Tabs />\n    :::note\n    {/* a */}',
  '`<Tabs />` and `{/* a */}` and {"a"}',
  "<pre>\nimport a from 'a';\n</pre>",
  '> ```\n> <Tabs />\n> ```',
  'A<BR/>b, ::: and !!! wow\n\n!!! Read this',
])('%j stays as it is', (text) => {
  expect(plain(text)).toEqual({ body: text, problems: [] });
});

test('placeholders and escapes show their characters', () => {
  expect(html('<count> <Key> <ID> <Code> \\<a\\> \\{b\\}')).toBe(
    '<p>&lt;count> &lt;Key> &lt;ID> &lt;Code> &lt;a> {b}</p>',
  );
  expect(html('<p>\\<n\\> \\{b\\}</p>')).toBe('<p>&lt;n> {b}</p>');
});

test('Markdown that is indented in HTML is read', () => {
  expect(html('<details>\n  <summary>S</summary>\n  <div>\n    *A*\n\n    B\n  </div>\n</details>')).toBe(
    '<details><summary>S</summary><div><p><em>A</em></p><p>B</p></div></details>',
  );
});

test('tabs are subsections, which the site groups', () => {
  const text = `<Tabs values={[{ label: 'Go', value: 'go' }]}>
    <TabItem value="go">
        <Tabs><TabItem label="In">A</TabItem></Tabs>
    </TabItem>
    <TabItem label="C">B</TabItem>
</Tabs>
After.`;
  expect(html(text)).toBe(
    '<div class="tabs"><section><h3 id="go">Go</h3><div class="tabs"><section><h3 id="in">In</h3><p>A</p></section></div></section>' +
      '<section><h3 id="c">C</h3><p>B</p></section></div><p>After.</p>',
  );
});

test('lost content warns, and every warning has its line in the source', () => {
  const { problems } = plain(
    "import {\n A } from 'a';\n\n:::note\n<Chart\n  a={1} />\n@odd-reply\n:::\n<Code code={a()} />\n\n@odd-reply",
  );
  expect(problems.map(({ id, line }) => `${id} ${line}`)).toEqual([
    'unknown-shortcode 5',
    'unknown-shortcode 9',
    'unknown-shortcut 7',
    'unknown-shortcut 11',
  ]);
});

describe('included files', () => {
  const embed = (name) => `{{< embed-md "${name}" >}}`;

  test('embeds nest, keep to their list item, and name their own lines', async () => {
    const files = {
      'content/embeds/f.md': `---\na: 1\n---\nOne.\n\n${embed('g.md')}\n`,
      'content/embeds/g.md': '`B`\n@odd-reply\n',
    };
    const { body, warnings } = await rewritten(`- ${embed('f.md')}\n`, { files });
    expect(body.replace(/ +$/gm, '')).toBe('- One.\n\n  [`B`](/commands/b)\n  Odd reply\n');
    expect(warnings).toMatchObject([{ file: expect.stringMatching(/g\.md$/), line: 2 }]);
  });

  test.each([
    ['none.md', 'cannot be read'],
    ['../../../outside.md', 'cannot be read'],
    ['loop.md', 'includes itself'],
  ])('%s warns', async (name, reason) => {
    const files = { 'content/embeds/loop.md': embed('loop.md') };
    const { warnings } = await rewritten(`A.\n${embed(name)}\n`, { files });
    expect(warnings).toMatchObject([{ id: 'unknown-shortcode', message: expect.stringContaining(reason) }]);
  });

  test('an imported partial and an imported listing are shown', async () => {
    const text =
      "import P from '../parts/_p.mdx';\nimport c from '!!raw-loader!@site/parts/c.sh';\n\n<P />\n\n<CodeBlock>{c}</CodeBlock>\n";
    const { body } = await rewritten(text, {
      files: { 'parts/_p.mdx': ':::tip\nA.\n:::\n', 'parts/c.sh': 'ls\n' },
    });
    expect(body).toBe('> **Tip**\n>\n> A.\n\n```\nls\n```\n');
  });
});

test.each([
  ['Text:\n    ```go\n    a\n      b\n    ```\nMore.', 'Text:\n```go\na\n  b\n```\nMore.'],
  ['Text:\n        - a\n          - b\n\nMore.', 'Text:\n- a\n  - b\n\nMore.'],
  ['- a\n    - b\n\n      ```\n      c\n      ```'],
  ['Text:\n\n    > KEYS *\n    1. "a"\n    - b'],
  ['```\nText:\n    - a\n```'],
  ['Text:\n    - a\n\n    - b', 'Text:\n- a\n\n- b'],
  ['- a that\nwraps\n    - b'],
  ['$$\na\n    - b\n$$'],
  ['1) a\n    - b'],
  ['<pre>\njars:\n    - a\n</pre>'],
  ['Text:\n\n    - a\n    - b'],
])('in MDX, a fence or a list may be indented at will: %j', (text, expected = text) => {
  expect(plain(text, 'a.mdx').body).toBe(expected);
  expect(plain(`<Box>\n${text.replace(/^(?=.)/gm, '  ')}\n</Box>`).body).toBe(expected);
});
