import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { syntaxLine } from '../../src/grammar/syntax/print.ts';
import { isDescribed } from '../../src/model/command.ts';
import { inspect } from '../../src/pipeline/verbs/inspect.ts';
import { folder, put } from '../support/files.ts';
import { errorsOf, generated, loaded } from '../support/reference.ts';

const section = (name, line = `${name} key`, marks = '##') =>
  `${marks} ${name}\n\n    ${line}\n\nText of ${name}.\n\n`;
const asFiles = (source) => (typeof source === 'string' ? { 'README.md': source } : source);
const shown = (command) => (isDescribed(command) ? syntaxLine(command) : `${command.name} ?`);

/** Each command's syntax, with `?` for unknown arguments, and the warnings' ids. */
async function found(source, options = {}) {
  const { commands, diagnostics } = await inspect({
    config: false,
    local: folder(asFiles(source)),
    ...options,
  });
  return [commands.map(({ name, syntax }) => syntax ?? `${name} ?`), ...diagnostics.map(({ id }) => id)];
}

describe('commands are found in', () => {
  test.each([
    [
      'headings beside those with a syntax line',
      `${section('JARPUT')}## JARSTATS\n\nTells.\n\n## JAR RINSE\n\nEmpties.`,
      ['JAR RINSE ?', 'JARPUT key', 'JARSTATS ?'],
    ],
    [
      'a subheading whose name has an optional ending',
      '## JAR.POUR\n\n#### JAR.POUR[.FAST] key what\n\nPours.\n\n## JAR.SHUT\n\n#### JAR.SHUT key\n\nShuts.',
      ['JAR.POUR key what', 'JAR.SHUT key'],
    ],
    [
      'headings with a bullet',
      '### - `JAR.PUT key item`\n\nFills.\n\n### 🔥 JAR.LEN key\n\nCounts.',
      ['JAR.LEN key', 'JAR.PUT key item'],
    ],
    [
      'headings in words',
      `## Filling (\`JAR.PUT\`)\n\n    JAR.PUT key\n\n## Reading\n\n    JAR.GET key`,
      ['JAR.GET key', 'JAR.PUT key'],
    ],
    [
      'headings with a placeholder for a subcommand',
      `${section('PEER NAME', 'PEER NAME <label>')}## PEER ID\n\nTells.`,
      ['PEER ID ?', 'PEER NAME label'],
    ],
    [
      'underlined headings in lower case',
      '# T\n\ntree.add key path\n---\nAdds.\n\ntree.stats\n---\nTells.',
      ['TREE.ADD key path', 'TREE.STATS'],
    ],
    [
      'folds',
      '# V\n\n<details>\n<summary>V.ADD</summary>\n\n    V.ADD key id\n\n</details>\n\n<details><summary><b>V.DEL</b></summary>\n\nRemoves.\n</details>',
      ['V.ADD key id', 'V.DEL ?'],
    ],
    [
      'a page whose line has short names',
      { 'commands/geo.move.md': '# GEO.MOVE\n\n    GEO.MOVE id x y' },
      ['GEO.MOVE id x y'],
    ],
    [
      'pages with titles in another language',
      {
        'commands/jarput.md': '---\ntitle: jarput 命令\n---\n\tredis> JARPUT a',
        'commands/jarlen.md': '---\ntitle: jarlen 命令\n---\n数。',
      },
      ['JARLEN ?', 'JARPUT ?'],
    ],
    [
      'pages whose titles are syntax lines',
      {
        'commands/hput.md': '# hput key field',
        'commands/hsize.md': '# hsize name',
        'commands/overview.md': '# Overview\n\nAll.',
      },
      ['HPUT key field', 'HSIZE name'],
    ],
    [
      'columns in a code block',
      '# J\n\n```\nCommand  Call      Description\n-------  ----      -----------\nJARPUT   Jar().Put  Drops it in.\nJARLEN   Jar().Len  Counts them.\n```',
      ['JARLEN ?', 'JARPUT ?'],
    ],
    [
      'a grid in a code block',
      '    +---------+-----+\n    | Command | Supported? | Format |\n    | JARPUT | Yes | JARPUT key [NX | XX] |\n    | JARMIX | No | JARMIX key |',
      ['JARPUT key [NX | XX]'],
    ],
    [
      'syntax lines with remarks',
      '# L\n\n```\nLIM.SET key rate   # sets it\nLIM.RESET key\n```',
      ['LIM.RESET key', 'LIM.SET key rate'],
    ],
    [
      'a table in HTML',
      '<table><tr><th>Command</th><th>Description</th></tr>\n<tr><td><code>VLEN</code></td><td>Counts.</td></tr></table>',
      ['VLEN ?'],
    ],
    [
      'a table with a command in each column',
      '|命令|DEL|DUMP|JARMIX|\n|-|-|-|-|\n|状态|o|x|o|',
      ['DEL ?', 'JARMIX ?'],
    ],
    [
      'cells with several names',
      '| Type | Commands |\n|-|-|\n| String | `GET`, `SET` |\n| Hash | HSET HGET HDEL |',
      ['GET ?', 'HDEL ?', 'HGET ?', 'HSET ?', 'SET ?'],
    ],
    [
      'a table that says how fully each works',
      '| Command | Supported | Fully supported |\n|-|-|-|\n| JARPUT | ✓ | x |\n| JARMIX | x | x |',
      ['JARPUT ?'],
    ],
    [
      'a nested list in lower case',
      '# Supported commands\n\n- Keys\n    - del\n    - expire\n- Set\n    - sadd\n    - sjar',
      ['DEL ?', 'EXPIRE ?', 'SADD ?', 'SJAR ?'],
    ],
    [
      'runs of links',
      '## Commands\n\n**Keys**\n[JARPUT](https://example.com/a),\n[JARGET](https://example.com/b)',
      ['JARGET ?', 'JARPUT ?'],
    ],
    [
      'items with emphasis',
      '# Q\n\n1. **QPUSH** *queue* *item*: Pushes.\n2. **QPOP** *queue* [*count*]: Pops.',
      ['QPOP queue [count]', 'QPUSH queue item'],
    ],
    [
      'definitions',
      { 'COMMANDS.md': '`PUT key value`\n: Stores.\n\n**WIPE** - removes all.' },
      ['PUT key value', 'WIPE ?'],
    ],
    [
      'headings with placeholders that look like HTML',
      '## QLEN <queue> [MAX <count>] <a id="q"></a>\n\n**QDEL <id>**',
      ['QLEN queue [MAX count]'],
    ],
    [
      'headings with decorations',
      `## Commands\n\n${section('J.PUT', undefined, '###')}${['J.A 🆕', 'J.B（长度）', 'J.C命令', 'J.D <sup>new</sup>', 'J.E [beta]', 'Trim a jar: `J.F`'].map((title) => `### ${title}\n\nText.\n\n`).join('')}`,
      ['J.A ?', 'J.B ?', 'J.C ?', 'J.D ?', 'J.E ?', 'J.F ?', 'J.PUT key'],
    ],
    [
      'the headings of subcommands',
      `# Q\n\n## QUEUE\n\n${section('DROP', 'QUEUE DROP name', '###')}`,
      ['QUEUE DROP name'],
    ],
    [
      'a table with a group in each column',
      '## Commands\n\n| Strings | Jars |\n|-|-|\n| SET | JARPUT |\n| GET | |',
      ['GET ?', 'JARPUT ?', 'SET ?'],
    ],
    [
      'a table of traits',
      '| Command | Writes |\n|-|-|\n| JARPUT | yes |\n| JARGET | no |',
      ['JARGET ?', 'JARPUT ?'],
    ],
    [
      'a list with remarks',
      '## Commands\n\n- Keys (complete)\n  - DEL\n  - TTL -- see Expiry()\n  - JARPUT has no limit, yet',
      ['DEL ?', 'JARPUT ?', 'TTL ?'],
    ],
    [
      'one line in lower case',
      '# drip\n\n## Install\n\nMake it.\n\n## Usage\n\n    drip <key> [<cost>]',
      ['DRIP key [cost]'],
    ],
  ])('%s', async (_, source, expected) => {
    expect(await found(source)).toEqual([expected]);
  });
});

test('what only looks like a command is neither built nor warned of', async () => {
  const readme = [
    `# JARS\n\n${section('JAR.PUT')}## JARRUN\n\nRuns.\n\n#### \`Jar.checksum\`\n\n    redis> jarrun 'Jar.checksum(1)'\n`,
    '## BUILD\n\nRun make.\n\n## Module options\n\n- `MAXKEYS <n>`: so many\n- `LOGLEVEL <level>`: so much\n',
    '## Benchmarks\n\n| Command | rps |\n|-|-|\n| PING_INLINE | 9 |\n| SET | 8 |\n\n### Getting the key type\n\nAsk.',
  ].join('\n');
  const guide =
    '---\nid: deb\ntitle: Installing the DEB packages\n---\n## Checking\n\n    deb -show <file.deb>';
  expect(await found({ 'README.md': readme, 'docs/deb.md': guide })).toEqual([['JAR.PUT key', 'JARRUN ?']]);
});

test("a section with another command's line is built, with a warning", async () => {
  const { warnings, commands } = await generated({
    local: folder({ 'README.md': section('JARPUT') + section('JARKEEP', 'JARPUT key item') }),
  });
  expect([commands, warnings]).toMatchObject([
    2,
    [{ id: 'syntax-mismatch', line: 9, message: expect.stringMatching(/^JARKEEP.*JARPUT/) }],
  ]);
});

test('an annotated example is not the syntax, and stays in the text', async () => {
  const readme =
    '# drip\n\n## Usage\n\n```\nDRIP.ALLOW <key> [<cost>]\n```\n\nSo:\n\n```\nDRIP.ALLOW bob 5\n           |   +-- five\n```';
  const [command] = (await loaded({ local: folder({ 'README.md': readme }) })).commands;
  expect([shown(command), command.page.text]).toEqual([
    'DRIP.ALLOW key [cost]',
    expect.stringContaining('+-- five'),
  ]);
});

test('headings that hold a fact or an example head nothing', async () => {
  const readme = '# J\n\n### `JAR.PUT key`\n#### Complexity: O(1)\n#### Example: `JAR.PUT a`\nFills.';
  const [{ complexity, summary, page }] = (await loaded({ local: folder({ 'README.md': readme }) })).commands;
  expect([complexity, summary, page.text]).toEqual([
    'O(1)',
    'Fills.',
    'Fills.\n\n## Example\n\n```\nJAR.PUT a\n```\n',
  ]);
});

test('every folder named for commands is read, and is a group', async () => {
  const local = folder({
    'docs/link/commands/wave.md': section('WAVE', 'WAVE [word]', '#'),
    'docs/jar/commands/jar-put.md': section('JAR.PUT', undefined, '#'),
    'docs/jar/commands/jar-len.md': section('JAR.LEN', undefined, '#'),
    'server/commands/wave.json': { WAVE: { summary: 'Greets.' } },
  });
  const { commands } = await loaded({ local });
  expect(commands.map(({ name, group }) => `${name} ${group}`)).toEqual([
    'JAR.LEN jar',
    'JAR.PUT jar',
    'WAVE link',
  ]);
});

test('a table beside sections adds commands, subcommands and versions, and stays a guide', async () => {
  const table = (head, ...rows) =>
    [`| ${head} | Works | Since | Desc |`, '|-|-|-|-|', ...rows, ''].join('\n');
  const rows = table(
    'Command',
    '| LID | yes | v1.2.0 | Lids it. |',
    '| LIDOFF | no | - | Lifts it. |',
    '| JAR.PUT | yes | v2.0.0 | Fills. |',
  );
  const local = folder({
    'docs/jars.md': `# Jars\n\n${section('JAR.PUT')}`,
    'docs/supported-commands.md': `# All\n\n## Lids\n\n${rows}\n### LID subcommands\n\n${table('SUBCOMMAND', '| TOP | yes | - | Tops it. |')}`,
  });
  const { commands, guides } = await loaded({ local });
  expect(commands.map((each) => [shown(each), each.since, each.group, each.summary])).toEqual([
    ['JAR.PUT key', '2.0.0', 'lids', 'Text of JAR.PUT.'],
    ['LID ?', '1.2.0', 'lids', 'Lids it.'],
    ['LID TOP ?', undefined, 'lids', 'Tops it.'],
  ]);
  expect(guides.find(({ route }) => route === '/docs/supported-commands/').page.text).toContain('LIDOFF');
});

describe('a doubtful candidate', () => {
  const withConfig = async (files, lines) => {
    const root = folder({ ...files, 'cmdref.config.yaml': `local: .\n${lines}\n` });
    return found({}, { config: join(root, 'cmdref.config.yaml'), local: undefined });
  };
  const linesOf = ({ hint }) => hint.split('config file: ')[1];

  test('is named with its place, and the lines in the hint take it', async () => {
    const files = {
      'commands/jarput.md': section('JARPUT', undefined, '#'),
      'docs/speed.md': `# Speed\n\n${section('SLOW', 'SLOW [level]')}`,
    };
    const { warnings } = await generated({ local: folder(files) });
    expect(warnings).toMatchObject([
      { id: 'passed-over', line: 3, message: expect.stringMatching(/^SLOW was passed over\. It /) },
    ]);
    expect(await withConfig(files, linesOf(warnings[0]))).toEqual([['JARPUT key', 'SLOW [level]']]);
  });

  test('in a long run is one warning, whose rule keeps the other pages', async () => {
    const names = ['AA', 'BB', 'CC', 'DD'];
    const files = {
      'commands/jarput.md': section('JARPUT', undefined, '#'),
      'README.md': `# J\n\n${names.map((name) => `## ${name}\n\nText.\n\n`).join('')}`,
    };
    const { warnings } = await generated({ local: folder(files) });
    expect(warnings).toMatchObject([
      { id: 'passed-over', message: expect.stringContaining(names.join(', ')) },
    ]);
    expect(await withConfig(files, linesOf(warnings[0]))).toEqual([
      [...names.map((name) => `${name} ?`), 'JARPUT key'],
    ]);
  });

  test('is named even where nothing else is found', async () => {
    expect(await found('# J\n\n## JAR.PUT\n\nFills.')).toEqual([[], 'source', 'passed-over']);
  });
});

describe("a correction's text", () => {
  const README = '# J\n\nIntro.\n\n## Filling\n\nFills.\n\n## Other\n\nFirst.\n\nSecond.\n';
  const textAt = async (text) => {
    const local = folder({ 'README.md': README + section('JARGET'), 'notes/a.md': 'Whole.\n' });
    const { commands } = await loaded({ local, corrections: { FILL: { text } } });
    return commands.find(({ name }) => name === 'FILL').page.text;
  };

  test.each([
    ['README.md#filling', '## Filling\n\nFills.\n'],
    ['README.md:5', '## Filling\n\nFills.\n'],
    ['README.md:11', 'First.\n'],
    ['README.md:11-13', 'First.\n\nSecond.\n'],
    ['./notes/a.md', 'Whole.\n'],
  ])('may be at %s', async (text, expected) => {
    expect(await textAt(text)).toBe(expected);
  });

  test.each(['README.md#filing', 'README.md:99', 'notes/b.md'])('is an error at %s', async (text) => {
    expect(await errorsOf(textAt(text))).toMatchObject([
      { id: 'config', message: expect.stringContaining(text) },
    ]);
  });
});

test('a place that layout.pages names, and that gives nothing, is a warning', async () => {
  const files = { 'a.md': section('JARPUT'), 'b.md': '# About\n\nUs.', 'c.md': section('JARGET') };
  expect(await found(files, { layout: { pages: ['a.md', 'b.md'] } })).toEqual([
    ['JARPUT key'],
    'unused-file',
  ]);
});

describe.each([
  ['encoding', Buffer.from(`${section('JAR.OLD')}caf\xe9`, 'latin1')],
  ['limit', section('JAR.OLD') + 'Text.\n\n'.repeat(320_000)],
  ['invalid-front-matter', `---\na: [\n---\n${section('JAR.OLD')}`],
])('a file of commands with the fault %s', (id, content) => {
  test.each([{}, { 'README.md': section('JAR.PUT') }])(
    'is named, and read once it is mended',
    async (beside) => {
      const local = folder({ ...beside, 'MORE.md': content });
      expect(await errorsOf(generated({ local }))).toMatchObject([
        { id, file: expect.stringMatching(/\/MORE\.md$/) },
      ]);
      put(local, { 'MORE.md': section('JAR.OLD') });
      expect((await generated({ local })).commands).toBe(Object.keys(beside).length + 1);
    },
  );
});

test('an unreadable file with no commands stops nothing', async () => {
  expect(
    await found({ 'README.md': section('JAR.PUT'), 'AUTHORS.md': Buffer.from('Ren\xe9', 'latin1') }),
  ).toEqual([['JAR.PUT key']]);
});

test("generated Markdown is read back whole, though COMMAND's folder is named for commands", async () => {
  const names = ['COMMAND', 'COMMAND DOCS', 'GET', 'SET', 'JAR.PUT'];
  const commands = folder({
    'all.json': Object.fromEntries(names.map((name) => [name, { group: 'jar', arity: -1 }])),
  });
  const { output } = await generated({ commands });
  expect((await loaded({ local: output })).commands.map(({ name }) => name)).toEqual(names.toSorted());
});

test('a line with a fault, among lines that stand alone, is a command too', async () => {
  const lines = ['JARLEN <jar>', 'JARSCAN <cursor> [LIKE <text>', 'JARDROP <jar>'];
  expect(await found(`## Commands\n\n${lines.map((line) => `    ${line}\n\nText.\n\n`).join('')}`)).toEqual([
    ['JARDROP jar', 'JARLEN jar', lines[1]],
    'unreadable-syntax',
  ]);
});

test.each(['Grammar:', '### `Syntax`'])(
  "another command's line, under the label %s, is a warning",
  async (label) => {
    expect(await found(`${section('JARPUT')}## JARLEN\n\n${label}\n\n> JARSIZE key`)).toEqual([
      ['JARLEN ?', 'JARPUT key'],
      'syntax-mismatch',
    ]);
  },
);

test.each([
  ['These commands are not supported yet.', ['GET ?']],
  ['We do not support these commands. Sorry.', ['GET ?']],
  ['These commands are not supported by Redis.', ['GET ?', 'JAR.PUT key']],
  ['These commands are not allowed on replicas.', ['GET ?', 'JAR.PUT key']],
  ['These commands are not supported. But all below work:', ['GET ?', 'JAR.PUT key']],
  ['These commands are available in Redis but not supported here:', ['GET ?']],
  ['These commands are not supported inside MULTI.', ['GET ?', 'JAR.PUT key']],
  ['These commands do not support cluster mode yet.', ['GET ?', 'JAR.PUT key']],
  ['These commands may change in the future.', ['GET ?', 'JAR.PUT key']],
  ['These commands are disabled by default:', ['GET ?', 'JAR.PUT key']],
  ['Only the following commands are proxied; all else is rejected:', ['GET ?', 'JAR.PUT key']],
  ['The following commands are supported (all else is unsupported):', ['GET ?', 'JAR.PUT key']],
])('a list after %j gives %j', async (sentence, expected) => {
  const text = `## Commands\n\n| Command |\n| - |\n| GET |\n\n${sentence}\n\n- \`JAR.PUT key\``;
  expect((await found(text)).flat().filter((each) => each !== 'unknown-arguments')).toEqual(expected);
});

test('a page is named as its example calls it', async () => {
  const page = '# JAR.CONFIG-SET\n\nSets.\n\n    redis> JAR.CONFIG SET size 3\n    OK';
  expect((await found({ 'commands/jar.config-set.md': page }))[0]).toEqual(['JAR.CONFIG SET ?']);
});

test('what lies under "Options" is no command, though its page gives none', async () => {
  const page =
    '## Notes on jars\n\n### Options\n\n#### FORCE\n\nForces.\n\n#### OWNER name [name ...]\n\nOwns.';
  const [commands] = await found({
    'commands/jarput.md': section('JARPUT', 'JARPUT key', '#'),
    'commands/on-jars.md': page,
  });
  expect(commands).toEqual(['JARPUT key']);
});

test('a sketch that a sentence leads into is no command', async () => {
  const text =
    '## Commands\n\n    JARLEN <jar>\n\nAs in:\n\n    SELECT ... FROM <table>\n\nSo.\n\n    JARDROP <jar>\n\nDrops.';
  expect(await found(text)).toEqual([['JARDROP jar', 'JARLEN jar']]);
});
