import { quoteWord } from '../../grammar/calls/words.ts';
import type { ObservedReply } from '../../model/replies.ts';
import { typeAndText } from '../observed-reply.ts';
import type { Sandbox } from '../sandbox.ts';
import { expectationsKnownOf } from './compare.ts';

/** What a baseline has answered in the comparisons so far, to hold the documented replies to. */
export function repliesOf(baseline: Sandbox): ObservedReply[] {
  return [...expectationsKnownOf(baseline)].flatMap(([command, expectations]) =>
    expectations.map(({ script, outcome }) => ({
      server: baseline.product,
      command,
      call: script.call.map((text) => quoteWord({ text })).join(' '),
      protocol: script.protocol === 3 ? 'resp3' : 'resp2',
      ...typeAndText(script.call, outcome.reply),
    })),
  );
}
