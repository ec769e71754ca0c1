import { defineConfig } from 'vitest/config';
import { BaseSequencer } from 'vitest/node';

/** Files that install packages or drive a browser, which take far longer than their size suggests. */
const SLOW = /\/test\/(package|astro|browser)\//;

/** Starts the slow files first, so that no worker is left with a long one at the end. */
class SlowFirst extends BaseSequencer {
  async sort(files) {
    const sorted = await super.sort(files);
    const isSlow = ({ moduleId }) => SLOW.test(moduleId);
    return [...sorted.filter(isSlow), ...sorted.filter((file) => !isSlow(file))];
  }
}

export default defineConfig({
  test: {
    include: ['test/**/*.test.ts'],
    globalSetup: 'test/support/global-setup.ts',
    setupFiles: 'test/support/setup.ts',
    testTimeout: 300_000,
    hookTimeout: 300_000,
    maxWorkers: 2,
    sequence: { sequencer: SlowFirst },
  },
});
