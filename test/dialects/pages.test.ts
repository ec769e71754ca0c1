import { describe, expect, test } from 'vitest';
import { syntaxLine } from '../../src/grammar/syntax/print.ts';
import { folder } from '../support/files.ts';
import { faultsOfSite } from '../support/html.ts';
import { built, generated, key, loaded, rewritten } from '../support/reference.ts';

const fence = (code, language = '') => `\`\`\`${language}\n${code}\n\`\`\``;
const only = async (text, path = 'docs/commands/q.pop.md') =>
  (await loaded({ local: folder({ [path]: text }) })).commands[0];
const LINE = 'Q.POP key [COUNT count]';

describe("a page's syntax line is found, and leaves the text", () => {
  test.each([
    ['a Syntax section', `# Q.POP\n\n## Syntax\n\n${fence(LINE, 'shell')}\n\nPops.`],
    ['an indented block', `#### Syntax\n\n\t${LINE}\n\nPops.`],
    ['another word for it', `# The Q.POP command\n\nPops.\n\n### Format:\n\n${fence(LINE)}`],
    ['a bold label', `Pops.\n\n**Syntax**\n\n${fence(LINE)}`],
    ['a label on its line', `# q.pop\n\nPops.\n\n- **Syntax:** \`${LINE}\``],
    ['a quote', `Grammar and complexity：\n\n> ${LINE}\n> time complexity：O(1)\n\nPops.`],
    [
      'a table',
      `# Q.POP\n\n| Fact | Value |\n| - | - |\n| Syntax | \`${LINE}\` |\n| Time complexity | O(1) |\n\nPops.`,
    ],
    ['inline code', `## Syntax:\n\n\`\`\`${LINE}\`\`\`\n\nPops.`],
    ['the first code block', `Pops.\n\n${fence(LINE)}`],
    ['a shortcode', `## Syntax\n\n{{< highlight text >}}\n${LINE}\n{{< /highlight >}}\n\nPops.`],
    ['HTML', `## Syntax\n\n<pre>${LINE}</pre>\n\n## Description\n\nPops.`],
    ['emphasis', '## Synopsis\n\n**Q.POP** _key_ [COUNT _count_]\n\nPops.'],
    ['the heading', `# ${LINE}\n\nPops.`],
    ['the front matter', `---\nsyntax: ${LINE}\n---\nPops.`],
  ])('in %s', async (_, text) => {
    const command = await only(text);
    expect([
      syntaxLine(command),
      command.arguments.length,
      command.page.text.trim(),
      command.summary,
    ]).toEqual([LINE, 2, 'Pops.', 'Pops.']);
  });

  test('without a sentence under it that starts with the name', async () => {
    const command = await only(`## Syntax\n\n    ${LINE}\n\nQ.POP pops items (oldest first)`);
    expect([syntaxLine(command), command.page.text]).toEqual([LINE, 'Q.POP pops items (oldest first)\n']);
  });

  test('with the name that the line and the title share', async () => {
    expect((await only(`# ACL CAT\n\n## Syntax\n\n    ACL CAT [category]`, 'commands/cat.md')).name).toBe(
      'ACL CAT',
    );
    expect((await only(`## Syntax\n\n    BF.ADD key item`, 'commands/add.md')).name).toBe('BF.ADD');
    expect(
      (
        await only(
          `# CONFIG\n\n## Syntax\n\n    CONFIG GET name\n    CONFIG SET name value`,
          'commands/config.md',
        )
      ).name,
    ).toBe('CONFIG');
  });

  test('and a fault in it is reported at its place in the file', async () => {
    const files = {
      'commands/q.a.md': '# Q.A\n\n## Syntax\n\n    Q.A key [n\n',
      'commands/q.b.md': '---\ntitle: Q.B\nsyntax: |\n  Q.B key\n    [n\n---\n',
    };
    const { warnings } = await generated({ local: folder(files) });
    expect(warnings.map(({ id, line, column }) => [id, line, column])).toEqual([
      ['unreadable-syntax', 5, 13],
      ['unreadable-syntax', 5, 5],
    ]);
  });
});

describe('code that is not the syntax stays', () => {
  test.each([
    `Text.\n\n${fence('A mykey')}\n`,
    `Text.\n\n${fence('A "k" 10')}\n`,
    `The old form is:\n\n    A <password>\n`,
    `Text.\n\n## Examples\n\n${fence('A key')}\n`,
    `## Usage\n\n${fence('A user:1')}\n`,
    `## Syntax\n\n${fence('B key')}\n`,
    `## Syntax\n\n${fence('A key [never closed')}\n`,
  ])('%j', async (text) => {
    expect((await rewritten(text)).body).toBe(text);
  });
});

describe('facts in the text', () => {
  const facts = async (text) => {
    const { complexity, aclCategories, since, page } = await only(
      `# Q.POP\n\n## Syntax\n\n    ${LINE}\n\n${text}\n`,
    );
    return [complexity, aclCategories.join(' '), since, page.text.trim()];
  };

  test.each([
    [
      '**Time complexity:** O(N\\*M)\nwhere `N` is the size.\n**ACL categories:** @read, `@slow`\n\nText.',
      ['O(N*M) where `N` is the size.', '@read @slow', undefined, 'Text.'],
    ],
    [
      '- **Time complexity:** O(1)\n  at most.\n- **ACL categories:** @fast\n- Other.',
      ['O(1) at most.', '@fast', undefined, '- Other.'],
    ],
    [
      '**Complexity**:\n- O(1) for one\n- O(N) for many\n\nText.',
      ['O(1) for one; O(N) for many', '', undefined, 'Text.'],
    ],
    ['> **Available since 1.2.0.**  \n> **Time complexity:** O(1)\n\nText.', ['O(1)', '', '1.2.0', 'Text.']],
    ['Text.\n\n## Complexity\n\nO(log N)', ['O(log N)', '', undefined, 'Text.']],
    [
      '**Availability:** only with a licence',
      [undefined, '', undefined, '**Availability:** only with a licence'],
    ],
    [
      '## COUNT\n\n**Complexity:** O(count)',
      [undefined, '', undefined, '## COUNT\n\n**Complexity:** O(count)'],
    ],
  ])('%j', async (text, expected) => {
    expect(await facts(text)).toEqual(expected);
  });

  test('leave it only if the metadata says the same', async () => {
    const bodyWith = async (complexity) =>
      (await rewritten('Text.\n\n**Time complexity:** O(N).\n', { commands: { A: { complexity } } })).body;
    expect([await bodyWith('O(N)'), await bodyWith('O(1)')]).toEqual([
      'Text.\n',
      'Text.\n\n**Time complexity:** O(N).\n',
    ]);
  });
});

describe('many commands in one file', () => {
  const README = `# Queues

A module. See [how to pop](#qpop-key-count-count) and [the licence][mit].

## Install

Run make.

## Reading commands

### \`Q.POP key [COUNT count]\`

Pops. The opposite of [Q.PUT](#qput-key-item), once you [install](#install). Under [MIT][mit].

#### Examples

${fence('> Q.POP q\n"a"')}

---

### QLEN

Counts.

**Return value**

A number.

## Writing commands

### Q.PUT key item

Puts. See [popping](README.md#examples).

### FAQ

Ask us.

[mit]: https://example.com/mit
`;

  test('a README gives pages, groups, and an article of the rest', async () => {
    const local = folder({ 'README.md': README, 'src/module.c': '' });
    const { page, warnings, commands } = await generated({ local });
    expect([commands, warnings]).toEqual([3, []]);
    expect(page('q.pop').data).toMatchObject({
      group: 'reading',
      description: 'Pops.',
      syntax_str: '[COUNT\u00a0count]',
    });
    expect(page('q.pop').body).toContain(
      '[Q.PUT](/commands/q.put/), once you [install](/docs/#install). Under [MIT][mit].\n\n## Examples',
    );
    expect(page('q.pop').body).toContain('[mit]: https://example.com/mit');
    expect(page('qlen').body).toBe('Counts.\n\n## Return value\n\nA number.\n');
    expect(page('q.put').body).toBe('Puts. See [popping](/commands/q.pop/#examples).\n');

    const { html, site } = await built({ local });
    expect(html('docs')).toMatch(/href="\/commands\/q.pop\/">how to pop[^]*Run make[^]*Ask us/);
    expect(html('docs')).not.toContain('Counts');
    expect(faultsOfSite(site)).toEqual([]);
  });

  test('a name in bold may head a section', async () => {
    const text = ['VPUT', 'VGET']
      .map((name) => `**${name}: does a thing**\n\n    ${name} key [x]\n\nAbout ${name}.\n`)
      .join('\n');
    const { commands } = await loaded({ local: folder({ 'README.md': text }) });
    expect(commands.map(syntaxLine)).toEqual(['VGET key [x]', 'VPUT key [x]']);
  });

  test('with metadata, each command gets its section, and other sections stay in the article', async () => {
    const section = (name, line, text) => `### ${name}\n\n#### Syntax\n\n${fence(line)}\n\n${text}\n\n`;
    const local = folder({
      'res/commands.json': {
        SET: { arguments: [key] },
        SADD: { arguments: [key] },
        OP: { arity: -3 },
        'COMMAND COUNT': { arity: 2 },
        COMMAND: { arity: -1 },
      },
      'docs/commands/all.md': `## Set\n\n${section('SADD', 'SADD key', 'Adds.')}${section('OP AND', 'OP AND a b', 'Both.')}${section('OP NOT', 'OP NOT a', 'Flips.')}${section('EXTRA', 'EXTRA key', 'More.')}`,
      'docs/commands/server.md':
        section('COMMAND', 'COMMAND', 'Lists.') +
        section('COMMAND COUNT', 'COMMAND COUNT', 'Counts.') +
        section('**SET**', 'SET key', 'Sets.'),
    });
    const { page, warnings, commands } = await generated({ local });
    expect(['sadd', 'set', 'command', 'command-count'].map((slug) => page(slug).body)).toEqual([
      'Adds.\n',
      'Sets.\n',
      'Lists.\n',
      'Counts.\n',
    ]);
    expect(page('op').body).toMatch(/## OP AND[^]*Both[^]*## OP NOT[^]*Flips/);
    expect([commands, warnings]).toMatchObject([
      5,
      [{ id: 'orphan-page', message: expect.stringContaining('EXTRA') }],
    ]);
    expect((await built({ local })).html('docs/all')).toContain('More.');
  });

  test("an option's heading on a command's own page starts no page", async () => {
    const text = `Text.\n\n## GET\n\n${fence('GET offset')}\n\n## B\n\nOther.\n\n## SET\n\nMore.\n`;
    expect((await rewritten(text, { files: { 'commands/get.md': null } })).body).toBe(text);
  });
});

describe('a README with no heading for each command', () => {
  test.each([
    ['syntax lines', '# M\n\n    B.ADD key item [item ...]\n\nAdds.\n\n    B.LEN key\n\nCounts.'],
    [
      'headings in words',
      `## Adding\n\n${fence('B.ADD key item [item ...]')}\n\nAdds.\n\n## Counting\n\nCounts.\n\n${fence('B.LEN key')}`,
    ],
    ['bold lines', '**B.ADD key item [item ...]**\n\nAdds.\n\n**B.LEN key**\n\nCounts.'],
    ['a list', '* `B.ADD key item [item ...]` - Adds.\n* `B.LEN key`: Counts.\n* `make` builds it.'],
    [
      'a table',
      '| Command | Syntax | Description | Supported |\n|-|-|-|-|\n| B.ADD | `B.ADD key item [item ...]` | Adds. | |\n| B.LEN | B.LEN key | Counts. | |\n| B.NOT | B.NOT | Never. | ✗ |',
    ],
  ])('is read from %s', async (_, text) => {
    const { commands } = await loaded({ local: folder({ 'README.md': text }) });
    expect(commands.map((command) => [syntaxLine(command), command.page.text])).toEqual([
      ['B.ADD key item [item ...]', 'Adds.\n'],
      ['B.LEN key', 'Counts.\n'],
    ]);
  });

  test('and one about something else is refused', async () => {
    const text = `## Use\n\n${fence('GET /items/<id>')}\n\n${fence('SELECT * FROM t')}\n\n- \`MY_VARIABLE\`: set it\n- \`OTHER_ONE\`: too`;
    await expect(loaded({ local: folder({ 'README.md': text }) })).rejects.toThrow('No command was found');
  });
});

test('a README adds to a folder of pages, and a heading may name two commands', async () => {
  const readme = `## Q.MIN / Q.MAX\n\n${fence('Q.MIN key\nQ.MAX key k')}\n\nEnds.\n\n## Q.LEN(key)\n\nCounts.\n\n# Notes\n\nFor all.`;
  const { commands } = await loaded({
    local: folder({ 'README.md': readme, 'docs/commands/q.pop.md': `# ${LINE}\n\nPops.` }),
  });
  expect(commands.map(syntaxLine)).toEqual(['Q.LEN key', 'Q.MAX key k', 'Q.MIN key', LINE]);
  expect(commands[0].page.text).toBe('Counts.\n');
});

test("another command's line under Syntax is a warning", async () => {
  expect((await rewritten(`## Syntax\n\n${fence('GET key')}\n`)).warnings).toMatchObject([
    { id: 'syntax-mismatch', line: 4 },
  ]);
});
