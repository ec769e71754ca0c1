import { expect, test } from 'vitest';
import { typedCases } from '../../src/model/replies.ts';
import { shownReplies } from '../../src/site/components/reply-rows.ts';
import { read } from '../support/files.ts';
import { built, key, loaded, rewritten, source } from '../support/reference.ts';

async function casesOf(page, metadata = {}, files = {}) {
  const local = source({ 'commands/a.md': page, ...files }, { A: { arguments: [key], ...metadata } });
  return (await loaded({ local })).commands.find(({ name }) => name === 'A')!.replyCases;
}
const rowsOf = (cases) =>
  shownReplies(cases).flatMap(({ rows }) =>
    rows.map(({ condition, label, text }) => `${condition}[${label}]${text}`),
  );

test.each([
  ['@integer-reply: the jars. All of them.', ['[Integer]: the jars. All of them.'], true],
  ['Integer reply\n\nThe jars.', ['[Integer]: The jars.'], true],
  [
    'Integer reply, specifically:\n\n* `1` if shut.\n* `0` if open.',
    ['[Integer]: `1` if shut.', '[Integer]: `0` if open.'],
    true,
  ],
  [
    'One of:\n\n* Array reply of\n  * Integer reply: a lid.\n* Simple error reply if shut.',
    ['[Array]', '[Error] if shut.'],
    true,
  ],
  ['* Array reply where each is either\n  * a lid\n  * Nil reply: no lid', ['[Array]'], false],
  ['* Bulk string reply (null bulk string) for a lost jar.', ['[Null] for a lost jar.'], true],
  [
    'Bulk string reply: the lid, or `nil` when lost.',
    ['[Bulk string or null]: the lid, or `nil` when lost.'],
    true,
  ],
  [
    'Bulk string reply: the lid. If late, a Null reply is returned.',
    ['[Bulk string or null]: the lid. If late, a Null reply is returned.'],
    true,
  ],
  [
    'A returns an array, a lid for each jar, or `nil` if lost.',
    ['[Array]: A returns an array, a lid for each jar, or `nil` if lost.'],
    false,
  ],
  ['Bulk string reply: the lid\nNil reply: if lost.', ['[Bulk string]: the lid', '[Null]: if lost.'], true],
  [
    'Without `ALL`:\n\nInteger reply: one.\n\nWith `ALL`:\n\nArray reply: all.',
    ['Without `ALL`: [Integer]: one.', 'With `ALL`: [Array]: all.'],
    true,
  ],
  [
    '* If shut, Integer reply: its age.\n* If open, Bulk string reply: `nil`.',
    ['If shut: [Integer]: its age.', 'If open: [Null]: `nil`.'],
    true,
  ],
  [
    '`A` returns either\n\n* The item.\n* An error if the jar is shut.',
    ['[]The item.', '[Error]: An error if the jar is shut.'],
    false,
  ],
  [
    'It tells the outcome.\n\n| Protocol | Reply |\n|---|---|\n| RESP2 | Integer |\n| RESP3 | Integer |',
    ['[Integer]'],
    true,
  ],
  ['> **Note**\n>\n> This may change.\n\nIt returns a set of lids.', ['[]It returns a set of lids.'], false],
  [`Integer reply: ${'a long text '.repeat(30)}ends.`, ['[Integer]'], true],
  [
    `* The ${'very '.repeat(60)}old lid.\n* If lost, \`nil\` is returned.`,
    ['[Null or another reply]'],
    false,
  ],
  ['Error message of the last job.', ['[]Error message of the last job.'], false],
  ['An error if the jar is shut.', ['[Error]: An error if the jar is shut.'], true],
  ['`nil` is never returned.', ['[]`nil` is never returned.'], false],
  ['@array-reply: for every lid:\n\n@integer-reply: its size.', ['[Array]'], false],
  ['RESP2: Array reply of lids. RESP3: Set reply of lids.', ['[Array] of lids.', '[Set] of lids.'], true],
  ['- `true` if shut\n- `false` if open', ['[]`true` if shut', '[]`false` if open'], false],
  ['Shut: the lid.\n\nOpen: the jar.', ['[]Shut: the lid.', '[]Open: the jar.'], false],
  ['@blob-reply: the lid.', ['[]Blob reply: the lid.'], false],
])('the rows of %j', async (section, rows, isComplete) => {
  const cases = await casesOf(`Text.\n\n## Return\n\n${section}\n\n## Examples\n\nMap reply: not this.`);
  expect([rowsOf(cases), cases!.resp2!.isComplete]).toEqual([rows, isComplete]);
});

test.each([
  '## Return many lids\n\nInteger reply',
  '```\n## Return\n\nInteger reply\n```',
  '## Examples\n\n### Result\n\nInteger reply',
])('%j is no return section', async (page) => expect(await casesOf(page)).toBeUndefined());

test('words that go on from a code block are no case', async () => {
  expect(await casesOf('@return\n\n```\n1\n```\n\nif shut, or\n\n```\n0\n```\n\nif open.')).toBeUndefined();
});

test('the first screen links to a return section that it cannot read, or whose title is Chinese', async () => {
  const { html } = await built({
    local: source({
      'commands/a.md': 'Text.\n\n## Returns\n\n| Field | Meaning |\n|---|---|\n| size | Lids |',
      'commands/b.md': 'Text.\n\n## 返回值\n\n- 成功：盖子\n- 失败：空罐',
    }),
  });
  expect(html('commands/a')).toContain('<a href="#returns">See the reply</a>');
  expect(html('commands/b')).toMatch(/成功：盖子.*失败：空罐.*See the whole reply/s);
});

test('a null for one of several members is an element, and for the only member a case', async () => {
  const page = '@return\n\n* Nil reply: if the lid does not exist.\n* Array reply: sizes.';
  const typesWith = async (multiple) =>
    (await casesOf(page, { arguments: [key, { name: 'lid', type: 'string', multiple }] }))!.resp2!.cases.map(
      ({ type }) => type,
    );
  expect([await typesWith(true), await typesWith(false)]).toEqual([['array'], ['null', 'array']]);
});

test('a null beside a value of unknown type is not offered as the only type', async () => {
  const cases = await casesOf('@return\n\n* The lid.\n* If lost, `nil` is returned.');
  expect([cases!.resp2!.cases.length, typedCases(cases!.resp2)]).toEqual([2, undefined]);
});

test('a schema gives a case for each alternative, and one without a type leaves the list incomplete', async () => {
  const oneOf = [{ type: 'boolean', description: 'Shut.' }, { type: 'null' }];
  expect((await casesOf('Text.', { reply_schema: { oneOf } }))!.resp3).toEqual({
    cases: [{ type: 'boolean', text: 'Shut.' }, { type: 'null' }],
    isComplete: true,
  });
  expect((await casesOf('Text.', { reply_schema: { oneOf: [...oneOf, {}] } }))!.resp3!.isComplete).toBe(
    false,
  );
});

test("a schema's notes and patterns are on the page, and so are the words of an unknown shortcut", async () => {
  const reply_schema = {
    type: 'object',
    notes: 'Flat in RESP2.',
    patternProperties: { '^tap-': { description: 'A tap.' } },
  };
  const { body, warnings } = await rewritten('A @blob-reply.', { commands: { A: { reply_schema } } });
  for (const text of ['A Blob reply.', 'Flat in RESP2.', 'Names that match `^tap-`: A tap.'])
    expect(body).toContain(text);
  expect(warnings.map(({ id }) => id)).toEqual(['unknown-shortcut']);
});

test('the JSON and the page have a list for each protocol that the source tells apart', async () => {
  const { site, html } = await built({
    local: source({
      'resp2_replies.json': { A: ['@array-reply: the lids.'] },
      'resp3_replies.json': { A: ['@set-reply: the lids.'] },
      'commands/b.md': '**Returns:** Integer reply: the size.',
    }),
  });
  const replies = (slug) => JSON.parse(read(site, `commands/${slug}.json`)).replies;
  expect(replies('a')).toEqual({
    resp2: [{ type: 'array', text: 'the lids.' }],
    resp3: [{ type: 'set', text: 'the lids.' }],
  });
  expect(replies('b')).toEqual({ resp2: [{ type: 'integer', text: 'the size.' }] });
  expect(html('commands/a')).toMatch(
    /In RESP2.*<b>Array<\/b>: the lids\..*In RESP3.*<b>Set<\/b>: the lids\./s,
  );
});
