import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { compile } from '@mdx-js/mdx';
import remarkGfm from 'remark-gfm';
import { beforeAll, describe, expect, test } from 'vitest';
import { AWKWARD_SOURCE } from '../support/awkward-source.ts';
import { hasCorpora, PUBLISHED, ROOT } from '../support/corpora.ts';
import { filesIn, folder, put, read, readPage, snapshot } from '../support/files.ts';
import { deadLinksOf, mainOf, textOf } from '../support/html.ts';
import { hugo, HUGO_MINOR } from '../support/hugo.ts';
import { generated, sharedBuild, source } from '../support/reference.ts';

const whole = (options) => generated({ wholePages: true, ...options });
const pagesIn = (output) => filesIn(output).filter((path) => path.endsWith('index.md'));

function inHugo(output) {
  const project = folder();
  cpSync(output, join(project, 'content/reference'), { recursive: true });
  return hugo(project);
}

/** Text that MDX takes for code compiles too, and fails only when the page is shown. */
function refuseCode() {
  return function visit(node) {
    if (node.type.startsWith('mdx')) throw new Error(`MDX sees ${node.type}: ${node.value ?? node.name}`);
    node.children?.forEach(visit);
  };
}

async function expectToBuild(options) {
  const { output } = await whole(options);
  const site = inHugo(output);
  expect(deadLinksOf(site)).toEqual([]);
  for (const path of pagesIn(output)) {
    expect(read(site, 'reference', path.replace(/md$/, 'html')), path).not.toContain('raw HTML omitted');
    const { body } = readPage(output, join(path, '..'));
    await compile({ path, value: body }, { format: 'mdx', remarkPlugins: [remarkGfm, refuseCode] });
  }
}

describe('every page builds in default Hugo with no dead link, and compiles as MDX', () => {
  test('the sample', () => expectToBuild({ sample: true }));
  test('an awkward source', () => expectToBuild({ local: folder(AWKWARD_SOURCE) }));
  test.runIf(hasCorpora).each(Object.entries(PUBLISHED))('%s', (_name, options) => expectToBuild(options));
});

test('the body has the syntax, the diagram and the facts', async () => {
  const { page } = await whole({ local: source() });
  expect(page('commands/a').data).toMatchObject({ title: 'A', syntax_diagram: 'syntax-diagram.svg' });
  expect(page('commands/a').body).toContain(
    'The first.\n\n```text\nA key\n```\n\n![Railroad diagram of A](./syntax-diagram.svg)\n\n- Since: 1.0.0\n\nText.\n',
  );
});

describe('an awkward source', () => {
  let result;
  beforeAll(async () => {
    result = await whole({ local: folder(AWKWARD_SOURCE) });
  });

  test('reads in Hugo as it was written', () => {
    const text = textOf(mainOf(read(inHugo(result.output), 'reference/commands/a/index.html')));
    for (const words of [
      'Takes {a} <b>.',
      'A {tag}, 1 <2, a <count>, key:name[0], 2^32 and https://example.com/a.',
      'import this is prose\nexport so is this',
      'NX\nOnly if it is new.\nOr gone.\nXX\nOnly if it is old.',
      'A note.',
    ])
      expect(text).toContain(words);
    expect(text).toMatch(/a\|b\n\s*one two/);
    expect(text).not.toContain('unseen');
  });

  test('keeps each link that has somewhere to go', () => {
    const { body } = result.page('commands/a');
    for (const link of [
      '[here](#limits)',
      '[`_FT.LIST`](../ft-list/)',
      '[`OVERVIEW`](../overview/)',
      '[all](../overview-2/#search)',
      '![Own](./syntax-diagram-2.svg)',
      '[data](./data.json)',
      '[group](../../groups/string/)',
      '[old](../../docs/manual/overview/)',
      '[spot](../../docs/manual/overview/#the-spot)',
      '[title](../../docs/manual/overview/#see-a-now)',
      '[deep](../../docs/manual/01-deep/)',
      '(../../docs/reference/protocol-spec/#integers)',
      ', metadata, ',
    ])
      expect(body).toContain(link);
  });

  test('gives the same files under any base', async () => {
    const { output } = await whole({ local: folder(AWKWARD_SOURCE), base: '/my ref/' });
    expect(snapshot(output)).toEqual(snapshot(result.output));
  });
});

test('a guide comes and goes with the links to it, and a later run gives what a first one would', async () => {
  const local = source({
    'commands/a.md': '[One](/docs/one/#spot)',
    'docs/one.md': '## Old {#spot}\n\n[Two](/docs/two/)',
    'docs/two.md': 'Two.',
    'docs/three.md': 'Three.',
  });
  const { output } = await whole({ local });
  const guides = () => pagesIn(output).filter((path) => path.startsWith('docs/'));
  expect(guides()).toEqual(['docs/one/index.md', 'docs/two/index.md']);

  put(local, { 'docs/one.md': '## New {#spot}\n' });
  await whole({ local, output });
  expect(guides()).toEqual(['docs/one/index.md']);
  expect(readPage(output, 'commands/a').body).toContain('[One](../../docs/one/#new)');
  expect(snapshot(output)).toEqual(snapshot((await whole({ local })).output));
});

/** The manual's front matter for the list of commands and its config, respelled as it says for an old Hugo. */
function manualsSettings() {
  const manual = read(ROOT, 'docs/hugo-and-docusaurus.md');
  const list = /printf -- '(.*)'/.exec(manual)![1].replaceAll('\\n', '\n');
  const [, settings] = /```toml\n([^]*?)```/.exec(manual)!;
  return {
    list: HUGO_MINOR < 145 ? list.replace('build', '_build') : list,
    settings: HUGO_MINOR < 153 ? settings.replace('files', 'excludeFiles').replaceAll('! ', '') : settings,
  };
}

describe.runIf(hasCorpora)("the default Markdown in Hugo, by the manual's settings", () => {
  test.each(['redis-doc-2025', 'redis-docs'])('%s has no dead link and loses no HTML', async (name) => {
    const { output, site } = await sharedBuild(name);
    const { list, settings } = manualsSettings();
    const project = folder({ 'content/commands/_index.md': list });
    cpSync(output, join(project, 'content/commands'), { recursive: true });
    cpSync(site, join(project, 'static'), { recursive: true });
    const published = hugo(project, settings);
    expect(deadLinksOf(published)).toEqual([]);
    for (const path of pagesIn(output)) {
      const html = read(published, 'commands', path.replace(/md$/, 'html'));
      expect(html, path).toMatch(/^<!doctype html><title>/);
      expect(html, path).not.toContain('raw HTML omitted');
    }
  });
});

test.each([
  ['x<sup>n+1</sup>, 10<sup>3</sup>5, H<sub>2</sub>O, 2<sup>32</sup>.', 'x^(n+1), 10^(3)5, H_(2)O, 2^32.'],
  [
    '<ol type="a"><li>one</li><li value="5">five</li><li><p>six</p></li></ol>',
    /a\. one\s+e\. five\s+f\. six/,
  ],
  ['<ol type="I" start="48"><li>one</li><li>two</li></ol>', /XLVIII\. one\s+XLIX\. two/],
  ['<ol type="A" start="26"><li>one</li><li>two</li></ol>', /Z\. one\s+AA\. two/],
  ['<ol reversed><li>one</li><li>two</li></ol>', /2\. one\s+1\. two/],
  ['<ol start="-1"><li>one</li><li>two</li></ol>', /-1\. one\s+0\. two/],
  ['Acme<sup>®</sup> and Na<sup>+</sup>', 'Acme® and Na^(+)'],
  ['DIFF<sup>[1](#note)</sup> and <a name="note">1.</a>', 'DIFF[1] and 1.'],
  ['<video src="https://example.com/a.mp4"></video>', '<video src="https://example.com/a.mp4"></video>'],
  ['<video src="https://example.com/a.mp4">\n</video>', '<video src="https://example.com/a.mp4">\n</video>'],
])('%j keeps its meaning', async (text, shown) => {
  const { output } = await whole({ local: source({ 'commands/a.md': text }) });
  const main = mainOf(read(inHugo(output), 'reference/commands/a/index.html'));
  expect(textOf(main).replace(/[“”]/g, '"')).toMatch(shown);
});

test('a container lists its subcommands, and every page credits its source', async () => {
  const license = 'MIT License\n\nCopyright (c) 2020 Acme\n\nPermission is hereby granted, free of charge';
  const local = source({ LICENSE: license }, { BOX: {}, 'BOX OPEN': { summary: 'Opens.' } });
  const { body } = (await whole({ local })).page('commands/box');
  expect(body).toContain('## Subcommands\n\n- [BOX OPEN](../box-open/): Opens.');
  expect(body).toMatch(/Adapted from .*© 2020 Acme, under .*MIT/);
});

test.each([
  ['title="a.conf"', 'title="a.conf"'],
  ['filename=a.conf', 'title="a.conf"'],
  ['[a.conf]', 'title="a.conf"'],
  [`title='The "a" file'`, `title='The "a" file'`],
])('code marked %s keeps its title', async (written, printed) => {
  const { page } = await whole({ local: source({ 'commands/a.md': `\`\`\`ini ${written}\nx\n\`\`\`\n` }) });
  expect(page('commands/a').body).toContain(`\`\`\`ini ${printed}\nx\n`);
});

test('a line break in a cell is a space, since a row of Markdown is one line', async () => {
  const text = '| Run<br>time |\n|-|\n| <br>a <br><br> **b<br>c**<br> |';
  const { page } = await whole({ local: source({ 'commands/a.md': text }) });
  expect(page('commands/a').body).toContain('| Run time |\n| - |\n| a **b c** |\n');
});
