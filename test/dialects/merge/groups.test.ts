import { expect, test } from 'vitest';
import { mergeLayers } from '../../../src/dialects/merge/merge.ts';
import { serverLayer } from '../../../src/dialects/spellings/command-docs.ts';
import { folder } from '../../support/files.ts';
import { errorsOf, generated, loaded } from '../../support/reference.ts';

const inGroups = (groups, more = {}) => {
  const entries = Object.entries(groups).map(([name, group]) => [name, { summary: 'S.', group }]);
  return loaded({ commands: folder({ 'all.json': Object.fromEntries(entries) }), ...more });
};
const titles = ({ groups }) => Object.fromEntries(groups.map(({ id, title }) => [id, title]));

test('groups are titled as written, and kept apart', async () => {
  const groups = {
    A: 'C++',
    B: 'C#',
    C: 'C',
    D: 'RedisJSON',
    E: 'TCP/IP',
    F: 'topk',
    G: 'my_own',
    H: 'my-own',
  };
  expect(titles(await inGroups(groups))).toEqual({
    c: 'C',
    'c-plus-plus': 'C++',
    'c-sharp': 'C#',
    redisjson: 'RedisJSON',
    'tcp-ip': 'TCP/IP',
    topk: 'Top-K',
    'my-own': 'My own',
  });
  expect((await inGroups(groups, { only: '@C++' })).commands).toMatchObject([
    { name: 'A', metadata: { group: 'c-plus-plus' } },
  ]);
});

test('a group that collides with none keeps its plain id', async () => {
  expect(titles(await inGroups({ A: 'C++' }, { only: '@C++' }))).toEqual({ c: 'C++' });
});

test('"Other" is said only beside other groups', async () => {
  expect(titles(await inGroups({ A: undefined }))).toEqual({ other: 'All commands' });
  expect(titles(await inGroups({ A: undefined, B: 'set' }))).toEqual({ other: 'Other', set: 'Set' });
});

test.each([
  [{ 'M.A': 'model', 'M.B': 'model', 'M.C': 'tensor' }, ['M', 'M', 'M']],
  [{ 'BF.ADD': 'bf', 'TS.ADD': 'timeseries' }, ['BF', 'TimeSeries']],
  [{ 'X.A': 'string' }, ['X']],
  [{ GET: 'string', 'GET.WATCH': 'string' }, [undefined, undefined]],
])('the modules of %j are %j', async (groups, modules) => {
  expect((await inGroups(groups)).commands.map(({ module }) => module)).toEqual(modules);
});

test.each([[{ group: 'g', arity: 'many' }], [5]])(
  'the entry %j fails only a run that wants it',
  async (B) => {
    const commands = folder({ 'all.json': { A: { summary: 'S.' }, B } });
    expect((await generated({ commands, only: 'A' })).warnings).toMatchObject([{ id: 'skipped-command' }]);
    expect(await errorsOf(loaded({ commands }))).toMatchObject([{ id: 'invalid-metadata' }]);
    expect(await errorsOf(loaded({ commands, only: '*' }))).toMatchObject([{ id: 'invalid-metadata' }]);
  },
);

test("a name that cannot be a page is skipped if it is a server's, and an error in a file", async () => {
  const problems = [];
  const layer = serverLayer(
    'server',
    [
      ['a/b', '1', []],
      ['ping', '1', []],
    ],
    [],
  );
  const { commands } = mergeLayers([layer], ({ id }) => problems.push(id));
  expect([commands.map(({ name }) => name), problems]).toEqual([['PING'], ['skipped-command']]);
  expect(await errorsOf(inGroups({ '../x': 'g' }))).toMatchObject([{ id: 'invalid-metadata' }]);
});
