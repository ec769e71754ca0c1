import { createMatcher } from '../../grammar/matcher/matcher.ts';
import type { Command } from '../../model/command.ts';
import type { PageReplay } from '../../model/compatibility.ts';
import type { Shown } from '../../model/example.ts';
import { MAY_WAIT } from '../hints.ts';
import { createJudge } from '../replay/judge.ts';
import { hintFinder } from '../replay/trial.ts';
import type { Sandbox } from '../sandbox.ts';

type Tally = Omit<PageReplay, 'page' | 'examples'>;

/** Gives a function that replays a page's examples, and compares the replies with the page's. */
export function exampleReplayer(
  sandbox: Sandbox,
  commands: Command[],
): (examples: Shown[]) => Promise<Tally> {
  const judge = createJudge(sandbox, commands);
  const hintsOf = hintFinder(sandbox, commands, createMatcher(commands));
  // A recorded example has been seen to end. A transcript may wait for a client that it does not show.
  const mayWait = ({ kind, calls }: Shown): boolean =>
    kind === 'transcript' && calls.some((call) => hintsOf(call).includes(MAY_WAIT));

  return async (examples) => {
    const tally: Tally = { same: 0, varies: 0, skipped: 0, differs: [] };
    const page = examples.map((example) => (mayWait(example) ? { ...example, needsOthers: true } : example));
    for (const verdict of await judge(page)) {
      if (verdict.is !== 'differs') tally[verdict.is]++;
      else tally.differs.push({ call: verdict.call, expected: verdict.expected, actual: verdict.actual });
    }
    return tally;
  };
}
