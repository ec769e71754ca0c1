import { expect, test } from 'vitest';
import { splitFrontMatter } from '../../src/formats/front-matter.ts';
import { isDraft } from '../../src/model/document.ts';
import { writeOne } from '../../src/pipeline/verbs/build.ts';
import { createSearch } from '../../src/pipeline/verbs/search.ts';
import { filesIn, folder, read } from '../support/files.ts';
import { deadLinksOf } from '../support/html.ts';
import { built, generated, source } from '../support/reference.ts';

const page = (frontMatter, text) => `---\n${frontMatter}\n---\n${text}\n`;
const filesWith = (root, pattern) =>
  filesIn(root).filter((path) => !path.startsWith('.') && pattern.test(read(root, path)));

test.each([
  ...['draft: true', 'Draft: true', 'DRAFT: "True"', 'draft: yes', 'draft: on', 'draft: 1'].map((line) => [
    line,
    true,
  ]),
  ...['published: false', 'Published: "no"', 'published: 0', 'publish: false'].map((line) => [line, true]),
  ...['draft: false', 'draft: "false"', 'draft: no', 'draft:', 'draft: [yes]'].map((line) => [line, false]),
  ...['published: true', 'published: 2020-01-01', 'published:', 'drafts: true'].map((line) => [line, false]),
])('a page with %j is a draft: %s', (line, expected) => {
  expect(isDraft(splitFrontMatter(page(line, ''), 'a.md'))).toBe(expected);
});

test("a draft's text reaches no output, whatever role its file has", async () => {
  const local = source({
    'commands/a.md': page('Draft: true\ndescription: Zeppelin.', 'Zeppelin.'),
    'commands/b.md': 'Before. {{< embed-md "part.md" >}} [guide](../docs/guide.md) [open](../docs/open.mdx)',
    'commands/new.md': page('title: NEW\nsyntax: NEW zeppelin\npublished: false', 'Zeppelin.'),
    'commands/string/_index.md': page('title: Zeppelin\ndescription: Zeppelin.\ndraft: yes', 'Zeppelin.'),
    'commands/shared.md': page('draft: 1', '## ZEPPELIN.UP\n\n```\nZEPPELIN.UP key\n```\n\nZeppelin.'),
    'embeds/part.md': page('draft: "true"', 'Zeppelin.'),
    'docs/guide.md': '+++\nDraft = true\n+++\n# Zeppelin\n',
    'docs/open.mdx': "import Part from './_part.mdx';\n\n# Open\n\n<Part />\n",
    'docs/_part.mdx': page('draft: on', 'Zeppelin.'),
  });
  const [{ site }, plain, whole] = [
    await built({ local }),
    await generated({ local }),
    await generated({ local, wholePages: true }),
  ];
  for (const root of [site, plain.output, whole.output]) {
    expect(filesWith(root, /Before\./)).not.toEqual([]);
    expect(filesWith(root, /zeppelin/i)).toEqual([]);
  }
  expect(plain.page('a').data.draft).toBe(true);
});

const withUnlisted = () =>
  source(
    {
      'commands/b.md': '[All](/commands/) and [guides](/docs/).',
      'commands/zeppelin.md': page('unlisted: true', 'Flies like `A`.'),
      'commands/box-zeppelin.md': page('Unlisted: "yes"', 'Flies like `A`.'),
      'docs/open.md': '# Open',
      'docs/zeppelin.md': page('unlisted: true', '# Zeppelin\n\nFlies.'),
    },
    {
      ZEPPELIN: { summary: 'Flies.', group: 'air', since: '9.0.0', acl_categories: ['@air'] },
      BOX: { summary: 'A container.', group: 'string' },
      'BOX OPEN': { summary: 'Opens.', group: 'string' },
      'BOX ZEPPELIN': { summary: 'Flies.', group: 'string', since: '1.0.0' },
    },
  );
const othersNaming = (root) => filesWith(root, /zeppelin/i).filter((path) => !path.includes('zeppelin'));

test('an unlisted page is built with noindex, and no other file names it', async () => {
  const { site, html } = await built({ local: withUnlisted(), url: 'https://example.com' });
  for (const route of ['commands/zeppelin', 'commands/box-zeppelin', 'docs/zeppelin']) {
    expect(html(route)).toContain('Flies');
    expect(html(route)).toContain('<meta name="robots" content="noindex"');
  }
  expect(html('commands/a')).not.toContain('noindex');
  expect(othersNaming(site)).toEqual([]);
  expect(read(site, 'sitemap.xml')).not.toMatch(/air|9\.0/);
  expect(deadLinksOf(site)).toEqual([]);
});

test('whole pages, man pages and the search command list no unlisted page', async () => {
  const local = withUnlisted();
  const whole = await generated({ local, wholePages: true });
  expect(othersNaming(whole.output)).toEqual([]);
  expect(filesWith(whole.output, /^unlisted: true$/m)).toHaveLength(2);
  const output = folder();
  await writeOne('man', { config: false, local, output });
  expect(othersNaming(output)).toEqual([]);
  const search = await createSearch({ config: false, local });
  expect(search('box').map(({ name }) => name)).toEqual(['BOX', 'BOX OPEN']);
});
