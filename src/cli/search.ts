import type { RunOptions } from '../config/options.ts';
import { inShort } from '../model/explanation.ts';
import { createSearch } from '../pipeline/verbs/search.ts';
import { printable } from '../text/escape.ts';
import { formatOf } from './flags.ts';
import { endStage, print, tell, withoutReadingStage } from './terminal.ts';

const MOST_RESULTS = 10;

export async function searchCommand(words: string[], options: RunOptions): Promise<void> {
  const query = words.join(' ');
  const results = (await createSearch(withoutReadingStage(options)))(query).slice(0, MOST_RESULTS);
  endStage();
  if ((await formatOf(options)) === 'json') return print(JSON.stringify(results, undefined, 2));
  if (results.length === 0) return tell(`Nothing found for "${printable(query)}".`);
  const width = Math.max(...results.map(({ name }) => name.length));
  for (const { name, summary, deprecated, option, field, reason, url } of results) {
    const lines = [
      `${inShort(summary)}${deprecated ? ' (deprecated)' : ''}`,
      [field ?? option, reason].filter(Boolean).join(': '),
      field ? url : '',
    ];
    const [first = '', ...rest] = lines.filter(Boolean);
    print(printable(`${name.padEnd(width)}  ${first}`).trimEnd());
    for (const line of rest) print(printable(`${' '.repeat(width)}  ${line}`));
  }
}
