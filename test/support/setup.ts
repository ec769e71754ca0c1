import { join } from 'node:path';
import * as fc from 'fast-check';
import { afterAll } from 'vitest';
import { removeFolders } from './files.ts';

fc.configureGlobal({
  seed: Number(process.env.SEED ?? 20_240_229),
  numRuns: Number(process.env.RUNS ?? 200),
});
process.env.XDG_CACHE_HOME = join(process.env.CMDREF_TEST_SCRATCH!, 'cache');
delete process.env.GITHUB_ACTIONS;
afterAll(removeFolders);
