import { expect, test } from 'vitest';
import { withoutPrompt } from '../../src/grammar/calls/prompt.ts';

test.each(['> ', 'redis> ', '127.0.0.1:6379[1]> ', 'dragonfly$> ', 'keydb-cli> ', '  [::1]:7000(TX)> '])(
  '"%s" is a prompt',
  (prompt) => expect(withoutPrompt(`${prompt}GET a`)).toBe('GET a'),
);

test.each(['GET a', 'GET <key> a', '$ ls', '=> 1'])('"%s" has no prompt', (line) =>
  expect(withoutPrompt(line)).toBeUndefined(),
);
