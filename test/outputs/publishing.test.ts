import { describe, expect, test } from 'vitest';
import { describeKeySpec } from '../../src/grammar/glossary.ts';
import { hasCorpora } from '../support/corpora.ts';
import { filesIn, folder, read } from '../support/files.ts';
import { elementsOf, faultsOfSite, mainOf, textOf } from '../support/html.ts';
import { built, sharedBuild, source, token } from '../support/reference.ts';

describe('with a base path and an origin', () => {
  let result;
  const published = () => (result ??= built({ sample: true, base: 'my ref', url: 'https://example.com' }));
  const ROOT = 'https://example.com/my%20ref';

  test('every link, redirect and file is under the base', async () => {
    const { site, html } = await published();
    expect(faultsOfSite(site, '/my ref/')).toEqual([]);
    expect(html('topics/expiry')).toContain('url=/my%20ref/docs/expiry/');
  });

  test('pages have canonical links and social metadata, and the sitemap lists them', async () => {
    const { site, html } = await published();
    const head = elementsOf(html('commands/get')).map(({ attributes }) => attributes);
    expect(head).toContainEqual({ rel: 'canonical', href: `${ROOT}/commands/get/` });
    expect(head).toContainEqual({ property: 'og:title', content: 'GET' });
    const listed = read(site, 'sitemap.xml').match(/(?<=<loc>)[^<]+/g);
    const pages = filesIn(site).filter((path) => path.endsWith('index.html') && !path.startsWith('topics/'));
    expect(listed.toSorted()).toEqual(
      pages.map((path) => `${ROOT}/${path.replace('index.html', '')}`).sort(),
    );
  });

  test('the files for tools hold the finished pages, with full addresses', async () => {
    const { site } = await published();
    const markdown = read(site, 'commands/getset.md');
    expect(markdown).toMatch(
      /^# GETSET\n\n.+\n\n```text\nGETSET key value\n```\n\n- Deprecated: since 6\.2\.0; replaced by \[`SET`\]\(https:\/\/example\.com\/my%20ref\/commands\/set\/\)/,
    );
    expect(JSON.parse(read(site, 'commands/getset.json'))).toMatchObject({
      name: 'GETSET',
      url: `${ROOT}/commands/getset/`,
      syntax: 'GETSET key value',
      arity: 3,
      markdown,
    });
    expect(read(site, 'llms.txt')).toContain(`- [GETSET](${ROOT}/commands/getset.md): `);
    expect(read(site, 'llms-full.txt')).toContain(markdown);
    expect(read(site, 'llms-full.txt')).not.toMatch(/\]\(\/|@[a-z-]+-reply|\{\{[<%]/);
    expect(Object.keys(JSON.parse(read(site, 'commands.json')))).toHaveLength(33);
  });
});

test('with no origin there is no sitemap and no canonical link', async () => {
  const { site, html } = await sharedBuild('sample');
  expect([filesIn(site).includes('sitemap.xml'), html('commands/get').includes('canonical')]).toEqual([
    false,
    false,
  ]);
});

test('each version has a page of what it added, changed and deprecated, in order of number', async () => {
  const commands = {
    A: { since: '7.2', history: [['7.10.0', 'Faster.']] },
    B: { since: '7.10', arguments: [token('NEW', { since: '7.11.0' })] },
    GET: { since: '7.2.0', deprecated_since: '7.10.0', replaced_by: '`B`' },
    'MOD.X': { since: '7.10.0', module: 'Mod' },
  };
  const { html } = await built({ local: source({}, commands) });
  const words = (route, tags) =>
    elementsOf(html(route)).filter(
      ({ tag, node }) => tags.includes(tag) && /^(section|li)$/.test(node.parentNode.tagName),
    );
  expect(textOf(mainOf(html('versions'))).match(/(Mod )?7\.\d+\.0/g)).toEqual([
    '7.11.0',
    '7.10.0',
    '7.2.0',
    'Mod 7.10.0',
  ]);
  expect(words('versions/7.10.0', ['h2', 'span']).map(({ node }) => textOf(node))).toEqual([
    'Added',
    'Text.',
    'Changed',
    'Faster.',
    'Deprecated',
    'Replaced by B. Deprecated',
  ]);
  expect(textOf(mainOf(html('versions/7.11.0')))).toContain('Added NEW.');
  expect(textOf(mainOf(html('commands/mod.x')))).toContain('ModuleMod');
});

test('a page does not grow with the reference', async () => {
  const sizeWith = async (count) => {
    const commands = Object.fromEntries(
      Array.from({ length: count }, (_, n) => [`C${1000 + n}`, { group: 'one' }]),
    );
    return (await built({ local: folder({ 'commands.json': commands }) })).html('commands/c1015').length;
  };
  expect(await sizeWith(300)).toBeLessThanOrEqual(await sizeWith(30));
});

test.each([
  ['GET', { type: 'index', index: 1 }, { type: 'range', lastKey: 0, step: 1 }, 'Argument 1. Read only.'],
  [
    'OBJECT FREQ',
    { type: 'index', index: 2 },
    { type: 'range', lastKey: 0, step: 1 },
    'Argument 1. Read only.',
  ],
  [
    'MSET',
    { type: 'index', index: 1 },
    { type: 'range', lastKey: -1, step: 2 },
    'Every second argument from argument 1 on. Read only.',
  ],
  [
    'BLPOP',
    { type: 'index', index: 1 },
    { type: 'range', lastKey: -2, step: 1 },
    'Every argument from argument 1 on, except the last. Read only.',
  ],
  [
    'EVAL',
    { type: 'index', index: 2 },
    { type: 'keynum', countIndex: 0, firstKey: 1, step: 1 },
    'As many keys as argument 2 says, starting at argument 3. Read only.',
  ],
  [
    'XREAD',
    { type: 'keyword', keyword: 'STREAMS' },
    { type: 'range', lastKey: -1, step: 1, limit: 2 },
    'The first half of the arguments after STREAMS. Read only.',
  ],
])('the keys of %s are told in plain words', (name, begin, find, words) => {
  expect(describeKeySpec({ begin, find, flags: ['RO'] }, name)).toBe(words);
});

describe.runIf(hasCorpora)('in redis-doc-2025', () => {
  test('a container lists its subcommands, and groups and categories have pages', async () => {
    const { html } = await sharedBuild('redis-doc-2025');
    const rows = (route) =>
      [...html(route).matchAll(/<li><a href="\/commands\/[^"]+">([^<]+)<\/a><span>/g)].map(
        (found) => found[1],
      );
    expect(rows('commands/config').slice(0, 5)).toEqual([
      'CONFIG GET',
      'CONFIG HELP',
      'CONFIG RESETSTAT',
      'CONFIG REWRITE',
      'CONFIG SET',
    ]);
    expect(rows('groups/transactions')).toEqual(['DISCARD', 'EXEC', 'MULTI', 'UNWATCH', 'WATCH']);
    expect(rows('categories/transaction')).toEqual(rows('groups/transactions'));
  });
});
