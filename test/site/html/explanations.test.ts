import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { parseSyntax } from '../../../src/grammar/syntax/parse.ts';
import { descriptionsOf } from '../../../src/model/explanation.ts';
import { explanationsByName } from '../../../src/pipeline/stages/explanations.ts';
import { DEFINING_SHAPES, definesKeyword } from '../../../src/site/html/arguments/defining.ts';
import { createHtmlRenderer } from '../../../src/site/html/render.ts';
import { openingSentences, textOfRuns } from '../../../src/text/runs.ts';
import { hasCorpora } from '../../support/corpora.ts';
import { filesIn, folder, read } from '../../support/files.ts';
import { built, key, loaded, sharedBuild, source, token } from '../../support/reference.ts';

const html = createHtmlRenderer((href) => href);
const JAR = parseSyntax('JAR key [DRY] [TOP count] [G | KG]', 'JAR');
const page = (text) => html.page(text, { command: JAR });
const described = (text) => descriptionsOf(page(text).command.explanations);

describe('prose', () => {
  test.each(DEFINING_SHAPES)('$example defines its keyword', ({ pattern, example }) => {
    expect([pattern.test(example), definesKeyword(example)]).toEqual([true, true]);
  });

  test('gives the defining sentence alone, and the anchor is at it', () => {
    const text = 'Jars fill up (see `TOP`). Use `TOP count` to take a few, e.g. Two. They stay shut.';
    expect(described(text).TOP).toBe('Use TOP count to take a few, e.g. Two.');
    expect(page(text).lead).toMatch(
      /\)\.<span data-explains=""><span id="_arg-2"><\/span> Use .*Two\.<\/span> They/,
    );
  });

  test.each([
    'Here both `DRY` and `TOP` are ignored.',
    'If `TOP` is not given, all are taken.',
    'The `TOP` option can be used twice.',
    'The `TOP` option also takes a name.',
    'The `TOP` option requires a sorted jar.',
    'This can be done using `TOP`.',
    'To take all, use `TOP 0`.',
    'When `TOP` is used with `DRY`, nothing is taken.',
  ])('%s is linked to and not quoted', (text) => {
    expect(described(text)).toEqual({});
    expect(page(text).lead).toContain('<span id="_arg-2" data-named="">');
  });
});

test.each([
  [
    'a footnote mark',
    '- `JAR DRY key` <sup>[1](#note)</sup>\n\n  Takes 2<sup>8</sup> lids.',
    'Takes 2^8 lids.',
  ],
  [
    'a longer cell',
    '| Option | Default | Description |\n|-|-|-|\n| `DRY` | As it was built | No lids |',
    'No lids',
  ],
  ['a table within', '## Options\n\n- `DRY`: No lids.\n\n  | a | b |\n  |-|-|\n  | c | d |', 'No lids.'],
  [
    "the lead-in below a heading's gloss",
    '## DRY option: take no lids\n\nThere are two options.',
    'take no lids',
  ],
])('%s is not in the text', (_, text, wanted) => expect(described(text).DRY).toBe(wanted));

test('a sentence that runs on into a list is quoted with it', () => {
  expect(described('## DRY\n\nIt works only if\n\n1. it is shut.').DRY).toBe('It works only if it is shut.');
});

test("a list of a choice's keywords may be in small letters", () => {
  expect(described('Units:\n\n* **g** for grams.\n* **kg** for kilos.').KG).toBe('for kilos.');
});

test('a quotation ends where a sentence does', () => {
  const runs = [
    { text: 'One ', isCode: false },
    { text: 'a. B', isCode: true },
    { text: ' two. Three four.', isCode: false },
  ];
  expect([3, 20, 99].map((longest) => textOfRuns(openingSentences(runs, longest)))).toEqual([
    'One a. B two.',
    'One a. B two.',
    'One a. B two. Three four.',
  ]);
});

describe('a page that points to another', () => {
  const top = { name: 'count', type: 'integer', token: 'TOP', optional: true };
  const entry = (list = [key, token('DRY', { optional: true }), top]) => ({
    group: 'jar',
    summary: 'Jars.',
    arguments: list,
  });
  const LENDER =
    '## Options\n\n- `DRY`: Takes no `lid`, as [`GET`](get.md) does.\n- `TOP count`: Takes a few.\n';
  const jars = (text, borrower = entry()) =>
    source(
      {
        'commands/jar.md': LENDER,
        'commands/pot.md': text,
        'commands/pan.md': 'This command is like `POT`.',
      },
      { JAR: entry(), POT: borrower, PAN: entry() },
    );
  const borrowed = async (local, name = 'POT') =>
    explanationsByName(await loaded({ local }), name).map(({ keyword }) => keyword);
  const descriptions = ({ site }) => JSON.parse(read(site, 'commands/pot.json')).descriptions;

  test.each([
    ['See `JAR` for more details.', ['DRY', 'TOP']],
    ['Read-only variant of the `JAR` command.', ['DRY', 'TOP']],
    ['`POT` is the same as JAR, but slower.', ['DRY', 'TOP']],
    ['For the `TOP` option, see `JAR`.', ['TOP']],
    ['This command is like `JAR`, but `TOP` counts from the end.', ['DRY']],
    ['This command is not like `JAR`.', []],
    ['The reply is similar to `JAR`.', []],
    ['Fill it first (see `JAR`).', []],
  ])('%s borrows %j', async (text, keywords) => expect(await borrowed(jars(text))).toEqual(keywords));

  test('follows a chain, but borrows no keyword that takes other values', async () => {
    const local = jars('It is like `JAR`.', entry([key, token('DRY'), token('TOP')]));
    expect(await borrowed(local)).toEqual(['DRY']);
    expect(await borrowed(local, 'PAN')).toContain('DRY');
  });

  test('says whose text it shows, and is rebuilt when that changes', async () => {
    const local = jars('It is like `JAR`.');
    const options = { local, base: '/ref/', cacheDir: folder() };
    const first = await built(options);
    expect(first.html('commands/pot')).toContain(
      'From <a href="/ref/commands/jar/">JAR</a>: Takes no <code>lid</code>, as <code>GET</code> does.',
    );
    writeFileSync(join(local, 'commands/jar.md'), LENDER.replace('a few', 'several'));
    await built({ ...options, site: first.site });
    expect(descriptions(first).TOP).toBe('From JAR: Takes several.');
    const cold = await built({ ...options, cacheDir: folder() });
    expect(filesIn(first.site)).toEqual(filesIn(cold.site));
    for (const path of filesIn(cold.site).filter((one) => !one.startsWith('.')))
      expect(read(first.site, path), path).toBe(read(cold.site, path));
  });

  test('borrows nothing from a page that is left out', async () => {
    const result = await built({ local: jars('It is like `JAR`.'), only: ['POT'] });
    expect(descriptions(result)).toEqual({});
    expect(result.html('commands/pot')).not.toContain('href="/commands/jar');
  });
});

test.runIf(hasCorpora).each(['redis-doc-2025', 'valkey'])(
  '70% of the keywords of %s are explained',
  async (name) => {
    const keywordsOf = (list = []) =>
      list.flatMap((one) => [one.token ?? [], keywordsOf(one.arguments)].flat());
    const { site } = await sharedBuild(name);
    const found = filesIn(`${site}/commands`)
      .filter((path) => /^[^/]+\.json$/.test(path))
      .flatMap((path) => {
        const { arguments: list, descriptions } = JSON.parse(read(site, 'commands', path));
        return [...new Set(keywordsOf(list))].map((word) => word in descriptions);
      });
    expect(found.length).toBeGreaterThan(350);
    expect(found.filter(Boolean).length / found.length).toBeGreaterThanOrEqual(0.7);
  },
);

test('a line that explains two keywords does not run on from the line above', () => {
  expect(described('TOP: A few  \nG/KG: The unit')).toMatchObject({
    TOP: 'A few',
    G: 'The unit',
    KG: 'The unit',
  });
});

test.each(['--DRY', 'DRY'])('an item headed --DRY explains the keyword %s', (keyword) => {
  const { command } = html.page('- **--DRY**: Only looks.', {
    command: parseSyntax(`JAR key [${keyword}]`, 'JAR'),
  });
  expect(descriptionsOf(command.explanations)).toEqual({ [keyword]: 'Only looks.' });
});

test('a dash with nothing after it explains nothing', () => {
  expect(described('- `TOP` - A few.\n- `DRY` -').DRY).toBeUndefined();
});

test('under "Options", --dry explains DRY as dry does', () => {
  const under = (head) => described(`## Options\n\n- \`${head}\`: Only looks.`);
  expect([under('dry'), under('--dry')]).toEqual([{ DRY: 'Only looks.' }, { DRY: 'Only looks.' }]);
});
