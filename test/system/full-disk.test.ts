import { execFileSync, spawnSync } from 'node:child_process';
import { readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test, type TestContext } from 'vitest';
import { generate } from '../../src/pipeline/verbs/build.ts';
import { filesIn, folder } from '../support/files.ts';
import { repository } from '../support/git.ts';
import { httpServer, serveFolder } from '../support/http.ts';
import { errorsOf, generated, source } from '../support/reference.ts';

const BLOCK = 4096;
const BLOCKS = 64;

/** A small disk of its own. Mounting one needs root on Linux. */
function disk({ skip }: TestContext, options = `size=${BLOCKS * BLOCK}`): string {
  const root = folder();
  if (spawnSync('mount', ['-t', 'tmpfs', '-o', options, 'tmpfs', root]).status !== 0)
    skip('A tmpfs cannot be mounted.');
  onTestFinished(() => void execFileSync('umount', [root]));
  return root;
}

function leaveFree(root: string, blocks: number): string {
  writeFileSync(join(root, 'filler'), Buffer.alloc((BLOCKS - blocks) * BLOCK));
  return root;
}

// The lock, three pages, the manifest and the journal take a block each, so each of them fails in turn.
test.for([0, 1, 2, 3, 4, 5])(
  'an output with %i free blocks is named, and nothing is left',
  async (free, context) => {
    const root = leaveFree(disk(context), free);
    const errors = await errorsOf(generate({ config: false, local: source(), output: join(root, 'out') }));
    expect(errors).toMatchObject([
      { message: expect.stringMatching(/^The output cannot be written: ENOSPC/) },
    ]);
    expect(readdirSync(root)).toEqual(['filler']);
  },
);

test.for([3, 6, 9, 10, 11])('an output with %i inodes leaves nothing', async (inodes, context) => {
  const root = disk(context, `nr_inodes=${inodes}`);
  const errors = await errorsOf(generate({ config: false, local: source(), output: join(root, 'out') }));
  expect([errors.length, readdirSync(root)]).toEqual([1, []]);
});

async function withEtags(): Promise<string> {
  const files = serveFolder(source());
  return (await httpServer((request, response) => files(request, response.setHeader('etag', '"1"')))).url;
}

test.for([
  ['a build', 0, () => ({ local: source() })],
  ['a build, later on', 1, () => ({ local: source() })],
  ["a clone's lock", 0, () => ({ repo: repository(source()).url })],
  ['a clone', 2, () => ({ repo: repository(source()).url })],
  ['a download', 0, async () => ({ remote: true, repo: await withEtags() })],
] as const)('a cache too full for %s is named, and keeps no draft', async ([, free, options], context) => {
  const cacheDir = leaveFree(disk(context), free);
  expect(await errorsOf(generated({ cacheDir, ...(await options()) }))).toMatchObject([
    { file: expect.stringContaining(cacheDir), message: expect.stringMatching(/^The cache folder/) },
  ]);
  expect(filesIn(cacheDir).filter((path) => /\.tmp$|\.lock|clones/.test(path))).toEqual([]);
});
