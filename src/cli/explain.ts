import { once as nextEvent } from 'node:events';
import type { RunOptions } from '../config/options.ts';
import { allowingRedaction } from '../grammar/calls/monitor.ts';
import type { Match } from '../grammar/matcher/match.ts';
import { createMatcher } from '../grammar/matcher/matcher.ts';
import { usageError } from '../model/diagnostic.ts';
import { explanationsByName } from '../pipeline/stages/explanations.ts';
import { once } from '../text/data.ts';
import { asJson, asText } from './explain-call.ts';
import { type Call, callsIn, callsOf } from './explain-input.ts';
import { readTargets } from './explain-on.ts';
import { createSummary, summaryAsText } from './explain-summary.ts';
import { formatOf } from './flags.ts';
import { endStage, print, tell, withoutReadingStage } from './terminal.ts';
import { keepHeapSmall } from './v8.ts';

interface ExplainFlags {
  on?: string[];
  summary?: true;
}

export async function explainCommand(
  words: string[],
  options: RunOptions,
  { on, summary }: ExplainFlags,
): Promise<void> {
  if (summary && !on)
    throw usageError('--summary needs --on.', 'Name a version or a server, as in --on 6.2.');
  const { reference, judge } = await readTargets(on, withoutReadingStage(options));
  endStage();
  const isJson = (await formatOf(options)) === 'json';
  if (words.length === 0 && process.stdin.isTTY) tell('Type one call on each line. Ctrl-D ends.');
  // A capture may have millions of lines.
  if (words.length === 0) keepHeapSmall();
  const batches = words.length > 0 ? [callsOf(words)] : callsIn(process.stdin);

  const matchLine = createMatcher(reference.commands, { suggests: !summary });
  const match = ({ line, isMonitored }: Call): Match =>
    isMonitored ? allowingRedaction(matchLine(line)) : matchLine(line);

  if (summary && judge) {
    const counts = createSummary();
    for await (const calls of batches)
      for (const call of calls) {
        const result = match(call);
        const availability = judge(result);
        counts.add(call, result, availability);
        if (result.valid === false || availability.available === false) process.exitCode = 1;
      }
    const report = { on, ...counts.report() };
    return print(isJson ? JSON.stringify(report) : summaryAsText(report));
  }

  const meaningsOf = once((name: string) => {
    const explanations = explanationsByName(reference, name);
    return once((id: string | undefined) => explanations.find((one) => one.id === id)?.text);
  });
  const explain = (call: Call): string => {
    const result = match(call);
    const availability = judge?.(result);
    if (result.valid === false || availability?.available === false) process.exitCode = 1;
    const meaningOf = meaningsOf(result.command ?? '');
    const meanings = result.words.map(({ id }) => meaningOf(id));
    if (isJson) return `${asJson(result, meanings, availability)}\n`;
    return asText(call.line, result, meanings, availability) + (words.length > 0 ? '\n' : '\n\n');
  };
  for await (const calls of batches) {
    // Reading waits for a slow pipe, so that output does not pile up in memory.
    if (!process.stdout.write(calls.map(explain).join(''))) await nextEvent(process.stdout, 'drain');
  }
}
