import { describe, expect, test } from 'vitest';
import { REPLY_TYPES } from '../../src/markdown/reply-types.ts';
import { faultsOfSite } from '../support/html.ts';
import { built, rewritten, source, token } from '../support/reference.ts';

const commands = { 'JSON.SET': {}, SORT_RO: {}, 'CLIENT NO-EVICT': {}, KEYS: {} };
const PROTOCOL = '/docs/reference/protocol-spec';

describe('command names in backticks', () => {
  test.each([
    ['`GET`', '[`GET`](/commands/get)'],
    ['`JSON.SET`, `SORT_RO`', '[`JSON.SET`](/commands/json.set), [`SORT_RO`](/commands/sort_ro)'],
    ['`CLIENT NO-EVICT`', '[`CLIENT NO-EVICT`](/commands/client-no-evict)'],
    ['`!KEYS` and `!NOPE`', '`KEYS` and `NOPE`'],
    ['Now!`GET`', 'Now\\![`GET`](/commands/get)'],
    ['| a |\n|---|\n| 😀 `GET` |', '| a |\n|---|\n| 😀 [`GET`](/commands/get) |'],
  ])('%j becomes %j', async (text, expected) => {
    expect((await rewritten(text, { commands })).body).toBe(expected);
  });

  test.each([
    '## `GET`',
    '[see `GET`](https://example.com)',
    '<a href="https://example.com">`GET`</a>',
    '```\n`GET`\n```',
    '    `GET`',
    '`A`',
    '`get`',
    '`GET key`',
    '`!=`',
  ])('%j is left alone', async (text) => {
    expect((await rewritten(text)).body).toBe(text);
  });

  test("a command's own token is not linked on its page", async () => {
    expect((await rewritten('`GET` `B`', { commands: { A: { arguments: [token('GET')] } } })).body).toBe(
      '`GET` [`B`](/commands/b)',
    );
  });

  test('they are linked in replaced_by', async () => {
    const { data } = await rewritten('', { commands: { A: { replaced_by: '`B` with `!GET`' } } });
    expect(data.replaced_by).toBe('[`B`](/commands/b) with `GET`');
  });
});

describe('shortcuts', () => {
  test.each([
    ['@return\n', '## Return\n'],
    ['@reply\n', '## Return\n'],
    ['Text.\n@examples  \nMore.', 'Text.\n## Examples  \nMore.'],
    ['@multi-bulk-reply: all', `[Array reply](${PROTOCOL}#arrays): all`],
    ['* @map-reply or @null-reply', `* [Map reply](${PROTOCOL}#maps) or [Null reply](${PROTOCOL}#nulls)`],
  ])('%j becomes %j', async (text, expected) => {
    expect((await rewritten(text)).body).toBe(expected);
  });

  test.each([
    '`@return` `@integer-reply`',
    '```\n@return\n@integer-reply\n```',
    'See @return here.',
    'no@array-reply.example',
    '<code>@integer-reply</code>',
  ])('%j is left alone', async (text) => {
    expect(await rewritten(text)).toMatchObject({ body: text, warnings: [] });
  });

  test('an unknown one becomes plain words, with a warning at its line', async () => {
    const { body, warnings } = await rewritten('---\nx: 1\n---\nOne.\n\n@banana-reply and @integr-reply\n');
    expect(body).toBe('One.\n\nBanana reply and Integr reply\n');
    expect(warnings).toMatchObject([
      { id: 'unknown-shortcut', file: expect.stringMatching(/commands\/a\.md$/), line: 6 },
      { hint: 'Did you mean @integer-reply?' },
    ]);
  });

  test.each([
    ['## Bulk strings', '#bulk-strings'],
    ['## RESP Bulk Strings', '#resp-bulk-strings'],
    ['<a name="bulk-string-reply"></a>', '#bulk-string-reply'],
    ['Nothing here.', ''],
  ])("a reply links to the source's own anchor: %s", async (protocol, anchor) => {
    const { body } = await rewritten('@bulk-string-reply', {
      files: { 'docs/reference/protocol-spec.md': protocol },
    });
    expect(body).toBe(`[Bulk string reply](${PROTOCOL}${anchor})`);
  });

  test('with no protocol page in the source, every reply links to an anchor of our own page', async () => {
    const { site, html } = await built({
      local: source({ 'commands/a.md': [...REPLY_TYPES.keys()].join('\n\n') }),
    });
    expect(html('commands/a').match(/protocol-spec\/#/g)).toHaveLength(REPLY_TYPES.size);
    expect(faultsOfSite(site)).toEqual([]);
  });
});

test('text that is not rewritten stays byte for byte', async () => {
  const text =
    'Title\n=====\n\n*   one  \n+ two\t\n\n1) __x__ \\* &amp; <br>\n\n\n\n| a|b |\n|-|:-|\n\n~~~~ sh\nx\n~~~~\n[r]: <https://example.com>  "t"\n***';
  expect((await rewritten(`${text}\n\n\`B\``)).body).toBe(`${text}\n\n[\`B\`](/commands/b)`);
});

test('a blank page is made from the metadata, and a missing one also warns', async () => {
  expect(await rewritten('\n')).toMatchObject({ body: 'The first.\n', warnings: [] });
  expect(await rewritten(null)).toMatchObject({ body: 'The first.\n', warnings: [{ id: 'missing-page' }] });
});
