import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, relative } from 'node:path';
import { compileIfStale } from '../../scripts/launcher/freshness.js';
import { hasCorpora, ROOT, SHARED } from './corpora.ts';

export default function setup({ vitest }) {
  if (!hasCorpora && process.env.CMDREF_REQUIRE_CORPORA)
    throw new Error(`The corpora are required, and ${SHARED} has none.`);
  compileIfStale(ROOT);
  const scratch = mkdtempSync(join(tmpdir(), 'cmdref-test-'));
  process.env.CMDREF_TEST_SCRATCH = scratch;
  return () => {
    rmSync(scratch, { recursive: true, force: true });
    const skipped = vitest.state
      .getFilepaths()
      .filter((path) => !hasCorpora && readFileSync(path, 'utf8').includes('runIf(hasCorpora'));
    if (skipped.length === 0) return;
    console.log(
      `No corpora in ${SHARED} (CMDREF_SHARED moves it), so the suites that read them were skipped, in:`,
    );
    for (const path of skipped.sort()) console.log(`  ${relative(ROOT, path)}`);
  };
}
