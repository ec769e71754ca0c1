import { join } from 'node:path';
import { build } from 'esbuild';
import { expect, test } from 'vitest';
import { replyType } from '../../src/outputs/client/reply-type.ts';
import { writeFileOutput } from '../../src/pipeline/verbs/write-file.ts';
import { cmdref, start } from '../support/cli.ts';
import { ROOT } from '../support/corpora.ts';
import { folder, put, read } from '../support/files.ts';
import { compile } from '../support/random-arguments.ts';
import { errorsOf, key, source, token } from '../support/reference.ts';

async function generated(options, files = {}) {
  const cwd = folder(files);
  await writeFileOutput('client', { config: false, ...options, output: join(cwd, 'redis.ts') });
  return { cwd, file: join(cwd, 'redis.ts') };
}

test("the manual's example compiles, and runs on Node as it is", async () => {
  const [, code] = /```ts\n([^]*?)```/.exec(read(ROOT, 'docs/client.md'))!;
  const calls = [...code.matchAll(/^(.*); \/\/ (.*)$/gm)];
  const printing = calls.reduce(
    (text, [line, call]) => text.replace(line, () => `console.log(${call}.join(' '));`),
    code,
  );
  const { cwd } = await generated(
    { sample: true },
    { 'use.ts': printing, 'package.json': { type: 'module' } },
  );
  expect(compile(join(cwd, 'use.ts')).errors).toEqual([]);
  expect((await start(process.execPath, ['use.ts'], { cwd }).done).stdout).toBe(
    calls.map(([, , words]) => `${words}\n`).join(''),
  );
  expect(calls.length).toBeGreaterThan(3);
});

test('wrong calls do not compile, and only a binary argument makes a binary word', async () => {
  const wrong = [
    "set('k', 'v', { nx: true, xx: true })",
    "set('k')",
    "set('k', 'v', { ex: 'soon' })",
    "set('k', 'v', { nope: 1 })",
    "lmpop(['k'], 'UP')",
    'get(new Uint8Array()) satisfies string[]',
  ];
  const right =
    "set('k', 'v', { nx: true, xx: false, ex: '10' });\nclass Buf extends Uint8Array { own = 1 }\nexport const kept: (string | Buf)[] = set('k', new Buf(), { ex: 1 });\nexport const words: string[] = set('k', 1, { nx: true, xx: undefined });";
  const use = `import { get, lmpop, set } from './redis.ts';\n${right}\n${wrong.map((line) => `// @ts-expect-error\n${line};\n`).join('')}`;
  const { cwd, file } = await generated({ sample: true }, { 'use.ts': use });
  expect(compile(join(cwd, 'use.ts')).errors).toEqual([]);
  const bytes = new Uint8Array([255]);
  const { get, del } = await import(file);
  expect(get(bytes)[1]).toBe(bytes);
  expect(() => get(undefined)).toThrow('undefined cannot be a word');
  expect(() => del([])).toThrow('at least one item');
});

test.each([
  ['key count member [member ...]', ['k', 5, ['a', 'b']], 'k 5 a b'],
  ['number item [item ...]', [5, ['a']], '5 a'],
  ['numreplicas key [key ...]', [5, ['a']], '5 a'],
  ['nummembers member [member ...]', [['a', 'b']], '2 a b'],
  ['[PREFIX count prefix [prefix ...]]', [{ prefix: ['a', 'b'] }], 'PREFIX 2 a b'],
  [
    '[RETURN count field [AS name] [field [AS name] ...]]',
    [{ return: [{ field: 'a' }, { field: 'b', as: 'c' }] }],
    'RETURN 4 a b AS c',
  ],
  ['key field value [field value ...]', ['k', { a: 1, b: '2' }], 'k a 1 b 2'],
  ['key field value [field value ...]', ['k', [{ field: 'a', value: 1 }]], 'k a 1'],
  ['FIELDS numfields field value [field value ...]', [{ a: 1, b: 2 }], 'FIELDS 2 a 1 b 2'],
  ['key [LABELS label value [label value ...]]', ['k', { labels: { a: 1 } }], 'k LABELS a 1'],
  ['key [LABELS label value [label value ...]]', ['k', { labels: {} }], 'k'],
  ['a b c d', [1e21, -1.5e23, 1e-7, 0.1], '1000000000000000000000 -150000000000000000000000 0.0000001 0.1'],
  ['[BOX width height]', [{ box: { width: 1, height: 2 } }], 'BOX 1 2'],
  ['key [~ | =] [LOAD *]', ['k', { tilde: true, loadStar: true }], 'k ~ LOAD *'],
  ['<host port | NO ONE>', [{ noOne: true }], 'NO ONE'],
  ['[BY n <MAX | MIN>]', [{ by: { n: 1, maxOrMin: 'MIN' } }], 'BY 1 MIN'],
  ['[start] [stop]', [{ start: 1, stop: 2 }], '1 2'],
  ['[start] [NX | XX] [stop]', [{ nx: true, stop: 2 }], 'NX 2'],
  ['[start] TO [stop]', [{ stop: 2 }], 'TO 2'],
  ['[x y] [radius]', [{ radius: 2 }], '2'],
])('the builder of X %s', async (line, given, words) => {
  const { file } = await generated({ local: source({}, { X: { arguments: line } }) });
  expect(compile(file).errors).toEqual([]);
  expect((await import(file)).x(...given).join(' ')).toBe(`X ${words}`);
});

test.each([
  ['[start] [stop]', { stop: 5 }, 'stop needs start before it.'],
  ['[start] [REV] [NX | XX] [stop]', { rev: false, stop: 5 }, 'stop needs start before it.'],
  ['[x y] [w h]', { wH: { w: 1, h: 2 } }, 'wH needs xY before it.'],
])("in %s, a value never slides into an earlier one's place", async (line, options, message) => {
  const { file } = await generated({ local: source({}, { X: { arguments: `key ${line}` } }) });
  const { x } = await import(file);
  expect(() => x('k', options)).toThrow(message);
});

test('a program written against the builders of 0.1.0 compiles', async () => {
  const { cwd } = await generated(
    { sample: true },
    { 'use.ts': read(ROOT, 'test/fixtures/builders/program-1.ts') },
  );
  expect(compile(join(cwd, 'use.ts')).errors).toEqual([]);
});

test('calls fit ioredis, cursors and objects fit the builders, and ReplyOf follows the call', async () => {
  const replies = [
    ["get('k')", 'string | null'],
    ["incr(Buffer.from('k'))", 'number'],
    ['incr(new Uint8Array())', 'number'],
    ["hgetall('k')", 'unknown[]'],
    ["[get('k'), incr('n')][0]", 'string | number | null'],
    ["client('ID')", 'unknown'],
    ["[...incr('n'), 'more']", 'unknown'],
    ["['GET', 'k']", 'unknown'],
  ];
  const use = `import type { Redis } from ${JSON.stringify(join(ROOT, 'node_modules/ioredis'))};
    import { client, get, hgetall, hset, incr, mset, type ReplyOf, scan, zadd } from './redis.ts';
    type Same<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;
    declare const io: Redis, cursor: string;
    io.call(...hgetall('k'));
    io.call(...hset('k', { a: '1', b: Buffer.from('2') }));
    io.call(...mset({ a: '1' }), 'b', '2');
    io.call(...scan(cursor));
    // @ts-expect-error
    zadd('z', { a: 1 });
    ${replies.map(([call, type], n) => `const c${n} = ${call}; true satisfies Same<ReplyOf<typeof c${n}>, ${type}>;`).join('\n')}`;
  const { cwd, file } = await generated({ sample: true }, { 'use.ts': use });
  expect(compile(join(cwd, 'use.ts'), join(ROOT, 'node_modules/@types/node/index.d.ts')).errors).toEqual([]);
  const { mset } = await import(file);
  expect(() => mset({})).toThrow('at least one item');
  expect(() => mset(new Map([['a', 1]]))).toThrow('an array or a plain object');
});

test.each([
  [['null', 'simple-string', 'bulk-string', 'error'], true, 'string | null'],
  [['integer'], false, 'unknown'],
  [['integer', 'map'], true, 'unknown'],
  [['null', 'error'], true, 'unknown'],
])('replies of %j, complete: %s, have the type %s', (types, isComplete, expected) => {
  expect(replyType({ cases: types.map((type) => ({ type })), isComplete })).toBe(expected);
});

test('importing get alone bundles to under 1 kB', async () => {
  const { cwd } = await generated({ sample: true }, { 'use.ts': "export { get } from './redis.ts';" });
  const { outputFiles } = await build({
    entryPoints: [join(cwd, 'use.ts')],
    bundle: true,
    format: 'esm',
    write: false,
  });
  expect(outputFiles[0].contents.length).toBeLessThan(1000);
});

test("a source's text stays in its comments and strings, and names never clash", async () => {
  const evil = '*/ throw 1; /* \u2028 "`${x}\\ \n@deprecated';
  const local = source(
    {},
    {
      DELETE: {
        summary: evil,
        since: '1.0',
        deprecated_since: '2.0',
        replaced_by: 'GET',
        arguments: [
          { name: 'class', type: 'key', summary: evil },
          { name: 'options', type: 'string' },
        ],
      },
      'X.Y': {
        summary: evil,
        arguments: [
          key,
          key,
          token('CONSTRUCTOR', { optional: true, summary: evil, since: '3.0' }),
          token('"\\'),
        ],
      },
      'X Y': { summary: 'S.', arity: -3 },
      '2D': { summary: 'S.' },
    },
  );
  const { file } = await generated({ local, url: 'https://docs.example/ref/' });
  expect(compile(file).errors).toEqual([]);
  const made = await import(file);
  expect([
    made.delete_('a', 'b'),
    made.xY('a', 1),
    made.xY_('a', 'b'),
    made.xY_('a', 'b', { constructor_: true }),
    made._2d(),
  ]).toEqual([
    ['DELETE', 'a', 'b'],
    ['X', 'Y', 'a', '1'],
    ['X.Y', 'a', 'b', '"\\'],
    ['X.Y', 'a', 'b', 'CONSTRUCTOR', '"\\'],
    ['2D'],
  ]);
  expect(read(file).match(/(?<!\\)@deprecated.*/g)).toEqual(['@deprecated Since 2.0. Use GET.']);
  expect(read(file)).toMatch(/@see https:\/\/docs.example\/ref\/commands\/delete\/\n[^]*@since 3\.0/);
});

test('it replaces only its own file, with the same bytes', async () => {
  const cwd = folder({ 'mine.ts': 'export {};' });
  const run = () => cmdref(['client', '--sample', '--only', 'GET', '--output', 'redis.ts'], { cwd });
  expect((await run()).stdout).toBe('Client: redis.ts (1 function, written)\n');
  const first = read(cwd, 'redis.ts');
  put(cwd, { 'redis.ts': `${first}// An edit.` });
  await run();
  expect(read(cwd, 'redis.ts')).toBe(first);
  for (const output of [join(cwd, 'mine.ts'), cwd])
    expect(await errorsOf(writeFileOutput('client', { config: false, sample: true, output }))).toMatchObject([
      { message: expect.stringContaining('did not write') },
    ]);
  expect(await cmdref(['client', '--sample', '-o', 'redis.js'], { cwd })).toMatchObject({ status: 2 });
  expect(read(cwd, 'mine.ts')).toBe('export {};');
});
