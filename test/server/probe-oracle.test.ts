import { describe, expect, test } from 'vitest';
import { isDescribed } from '../../src/model/command.ts';
import { keywordsOf } from '../../src/model/compatibility.ts';
import { check } from '../../src/pipeline/verbs/check.ts';
import { corpus, hasCorpora, REFERENCES } from '../support/corpora.ts';
import { redis } from '../support/redis.ts';
import { loaded } from '../support/reference.ts';

const PROBER = ['--user', 'prober', 'on', '>p', '~*', '&*', '+@all', '-command|docs'];
/** The guard looks through every database around each command. With 16, that is half of all calls. */
const FEW_DATABASES = ['--databases', '2'];

/** Keywords that Redis 7.0 takes, and declares as a plain value. */
const UNDECLARED = { BITOP: ['AND', 'OR', 'XOR', 'NOT'] };

describe.runIf(hasCorpora)('with COMMAND DOCS denied, the probe agrees with what the server declares', () => {
  test.each([
    ['redis-docs', REFERENCES['redis-docs'].options],
    ['redis-doc-2025', REFERENCES['redis-doc-2025'].options],
    ['valkey', REFERENCES.valkey.options],
    ['redis-docs-more', { local: corpus('redis-docs-more') }],
    ['dragonfly', { local: corpus('dragonfly') }],
  ])('on %s', async (_, options) => {
    const { url, socket, cli } = await redis(...PROBER, ...FEW_DATABASES);
    const declared = new Map(
      (await loaded({ server: url })).commands.filter(isDescribed).map((one) => [one.name, keywordsOf(one)]),
    );
    const { compatibility } = await check({
      config: false,
      ...options,
      against: `s=unix://prober:p@${socket}`,
      probe: true,
    });
    expect(compatibility.s.differences.filter((difference) => difference.options)).toEqual([]);

    const found = Object.entries(compatibility.s.options).flatMap(([command, verdicts]) =>
      Object.entries(verdicts).flatMap(([verdict, keywords]) =>
        keywords.map((keyword) => ({ command, keyword, verdict })),
      ),
    );
    const settled = found.filter(({ verdict }) => verdict !== 'unknown');
    const wrong = settled.filter(({ command, keyword, verdict }) => {
      // Redis 8.0 declares no arguments for its vector sets, so there it is no oracle.
      if (!declared.has(command)) return false;
      const has = [...declared.get(command), ...(UNDECLARED[command] ?? [])].includes(keyword);
      return has !== (verdict === 'accepted');
    });
    expect(wrong).toEqual([]);
    expect(found.length).toBeGreaterThan(40);
    expect(settled.length / found.length).toBeGreaterThanOrEqual(0.85);
    expect(cli(['INFO', 'keyspace'])).not.toContain('keys=');
  });
});
