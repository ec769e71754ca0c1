import { createMatcher } from '../../grammar/matcher/matcher.ts';
import type { Command } from '../../model/command.ts';
import type { Divergence, PageReplay } from '../../model/compatibility.ts';
import { listOf } from '../../text/data.ts';
import { runExample } from '../run-example.ts';
import type { Sandbox } from '../sandbox.ts';

interface Example {
  calls: string[];
  replies: string[];
}

type Tally = Omit<PageReplay, 'page' | 'examples'>;

/** Gives a function that replays a page's examples, and compares the replies with the recorded ones. */
export function exampleReplayer(
  sandbox: Sandbox,
  commands: Command[],
): (examples: Example[]) => Promise<Tally> {
  const match = createMatcher(commands);
  const hintsOf = new Map(
    commands.map(({ name, metadata }) => [
      name,
      listOf(metadata.hints).map((hint) => String(hint).toLowerCase()),
    ]),
  );

  async function replay({ calls, replies }: Example): Promise<'same' | 'varies' | 'skipped' | Divergence> {
    const first = await runExample(sandbox, calls, match);
    if (!('replies' in first)) return 'skipped';
    const unlike = [...calls.keys()].filter((at) => first.replies[at]?.trimEnd() !== replies[at]?.trimEnd());
    const [index] = unlike;
    if (index === undefined) return 'same';

    // Only the first difference is judged, since the later ones may follow from it.
    const [call = '', expected = '', actual = ''] = [calls[index], replies[index], first.replies[index]];
    if (isHintedToVary(hintsOf.get(match(call).command ?? '') ?? [], expected, actual)) return 'varies';
    const second = await runExample(sandbox, calls, match);
    const isSteady = 'replies' in second && second.replies[index] === actual;
    return isSteady ? { call, expected, actual } : 'varies';
  }

  return async (examples) => {
    const tally: Tally = { same: 0, varies: 0, skipped: 0, differs: [] };
    for (const example of examples) {
      const verdict = await replay(example);
      if (typeof verdict === 'string') tally[verdict]++;
      else tally.differs.push(verdict);
    }
    return tally;
  };
}

function isHintedToVary(hints: string[], expected: string, actual: string): boolean {
  if (hints.includes('nondeterministic_output')) return !actual.startsWith('(error)');
  const itemsOf = (reply: string): string =>
    reply
      .split('\n')
      .map((line) => line.replace(/^( *\d+\))+ /, ''))
      .sort()
      .join('\n');
  return hints.includes('nondeterministic_output_order') && itemsOf(expected) === itemsOf(actual);
}
