import type { ArgumentNode } from '../../../grammar/argument-nodes.ts';
import type { Run } from '../../../text/runs.ts';
import type { Section } from '../sections.ts';
import { attachEntries } from './attach.ts';
import { type Entry, entriesIn } from './entries.ts';
import { type InProse, readProse } from './prose.ts';
import { runsIn } from './quote.ts';
import type { RowContext } from './rows.ts';

export interface OwnText extends InProse {
  attached: Map<ArgumentNode, Entry>;
  /** The words that explain each node: its entry, else its summary, else the sentence that defines it. */
  quotes: Map<ArgumentNode, Run[]>;
}

/** What a command's own page and metadata say of its arguments. */
export function readOwnText(
  name: string,
  nodes: ArgumentNode[],
  sections: Section[],
  parse: RowContext['parse'],
): OwnText {
  const attached = attachEntries(name, nodes, entriesIn(sections));
  const unexplained = nodes.filter((node) => !attached.has(node) && !node.argument.summary);
  const prose = readProse(name, unexplained, nodes, sections);
  const quotes = new Map<ArgumentNode, Run[]>();
  for (const node of nodes) {
    const { summary } = node.argument;
    const quote =
      attached.get(node)?.quote ?? (summary ? runsIn(parse(summary)) : prose.definitions.get(node)?.quote);
    if (quote?.length) quotes.set(node, quote);
  }
  return { attached, quotes, ...prose };
}
