import { defineConfig } from 'vitest/config';
import { BaseSequencer } from 'vitest/node';

/** The files that take longest, in that order. Their size, by which Vitest would sort, does not show it. */
const SLOW = [
  'package/npm-versions',
  'astro/integration',
  'browser/access',
  'server/probe-oracle',
  'server/real/',
  'outputs/whole-pages',
  'server/client',
  'markdown/parse',
  'package/',
  'astro/',
  'browser/',
  'site/search/',
  'dialects/repositories',
  'outputs/',
  'server/',
];

/** Starts the slow files first, so that no worker is left with a long one at the end. */
class SlowFirst extends BaseSequencer {
  async sort(files) {
    const placeOf = ({ moduleId }) => {
      const place = SLOW.findIndex((start) => moduleId.includes(`/test/${start}`));
      return place === -1 ? SLOW.length : place;
    };
    return (await super.sort(files)).toSorted((one, other) => placeOf(one) - placeOf(other));
  }
}

/** Vitest adds the condition `development`, under which Markdown libraries load slow builds that no user runs. */
const AS_RELEASED = {
  name: 'as-released',
  configResolved(config) {
    config.ssr.resolve.conditions = ['node'];
  },
};

export default defineConfig({
  plugins: [AS_RELEASED],
  test: {
    include: ['test/**/*.test.ts'],
    globalSetup: 'test/support/global-setup.ts',
    setupFiles: 'test/support/setup.ts',
    testTimeout: 300_000,
    hookTimeout: 300_000,
    // Two cores stay busy while one worker waits for a server or a browser.
    maxWorkers: 3,
    // A worker loads the source once, with Node's own loader, and keeps its optimised code from file to file.
    // So a test must undo what it changes in the process, and cannot use `vi.mock`.
    isolate: false,
    experimental: { viteModuleRunner: false, nodeLoader: false },
    // Fewer collections, and no helper threads for them, since no core is free.
    execArgv: ['--max-semi-space-size=64', '--min-semi-space-size=32', '--single-threaded-gc'],
    sequence: { sequencer: SlowFirst },
  },
});
