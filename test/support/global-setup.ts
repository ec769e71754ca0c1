import { mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { compileIfStale } from '../../scripts/launcher/freshness.js';
import { hasCorpora, ROOT, SHARED } from './corpora.ts';

export default function setup() {
  if (!hasCorpora && process.env.CMDREF_REQUIRE_CORPORA)
    throw new Error(`The corpora are required, and ${SHARED} has none.`);
  compileIfStale(ROOT);
  const scratch = mkdtempSync(join(tmpdir(), 'cmdref-test-'));
  process.env.CMDREF_TEST_SCRATCH = scratch;
  return () => {
    rmSync(scratch, { recursive: true, force: true });
    if (hasCorpora) return;
    const suites = readdirSync(join(ROOT, 'test'), { recursive: true, encoding: 'utf8' })
      .filter((path) => path.endsWith('.test.ts'))
      .filter((path) => readFileSync(join(ROOT, 'test', path), 'utf8').includes('runIf(hasCorpora'));
    console.log(
      `No corpora in ${SHARED}, so the suites that read them were skipped, in:\n${suites.map((path) => `  test/${path}`).join('\n')}`,
    );
  };
}
