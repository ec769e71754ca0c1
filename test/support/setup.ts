import { join } from 'node:path';
import * as fc from 'fast-check';

fc.configureGlobal({
  seed: Number(process.env.SEED ?? 20_240_229),
  numRuns: Number(process.env.RUNS ?? 200),
});
process.env.XDG_CACHE_HOME = join(process.env.CMDREF_TEST_SCRATCH!, 'cache');
delete process.env.GITHUB_ACTIONS;
