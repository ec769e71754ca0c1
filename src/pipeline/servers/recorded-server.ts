// Compares one server's record with the reference as it is now.
import { compareWithServer } from '../../analysis/compatibility.ts';
import { compareText } from '../../model/command.ts';
import type { Compatibility, PageDivergence, ServerRecord } from '../../model/compatibility.ts';
import type { FinishedReference } from '../../model/finished.ts';
import { statusesOf } from '../../model/statuses.ts';
import { grammarHash, type PageExamples } from './probed-parts.ts';

export interface RecordContext {
  reference: FinishedReference;
  pages: PageExamples[];
  /** Every server's, the baseline's too. */
  records: ServerRecord[];
  notes?: Map<string, string>;
}

export interface ReadRecord {
  compatibility: Compatibility;
  /** The commands and pages that have changed since the probe, whose results are left out. */
  stale: { arguments: string[]; examples: string[] };
}

export function readRecord(record: ServerRecord, context: RecordContext): ReadRecord {
  const { reference, pages, records, notes } = context;
  const { name, product, baseline } = record;
  const isBaseline = records.some((other) => other.baseline?.name === name);
  const measure = isBaseline ? record : records.find((other) => other.name === baseline?.name);

  const tried = stillTrue(reference, record.tried);
  const compared = stillTrue(reference, record.compared);
  const replayed = examplesOn(pages, record);
  const mistakes = measure && examplesOn(pages, measure).examples?.differs;
  const declared = record.declared.toSorted((a, b) => compareText(a.name, b.name));
  const evidence = {
    name,
    product,
    ...(baseline && { baseline }),
    ...(isBaseline && { isBaseline }),
    ...compareWithServer(reference, declared),
    ...(record.tried && { options: Object.fromEntries(tried.results) }),
    ...(replayed.examples && { examples: withoutMistakes(replayed.examples, mistakes) }),
  };
  const commands = statusesOf(reference.commands, evidence, {
    compared: compared.results,
    baselineOptions: Object.fromEntries(stillTrue(reference, measure?.tried).results),
    notes,
  });
  return {
    compatibility: { ...evidence, commands },
    stale: { arguments: [...new Set([...tried.stale, ...compared.stale])], examples: replayed.stale },
  };
}

/** The entries whose command still has the arguments that it was tried with, by name. */
function stillTrue<Entry extends { name: string; grammar: string }>(
  { commands }: FinishedReference,
  entries: Entry[] = [],
): { results: Map<string, Omit<Entry, 'name' | 'grammar'>>; stale: string[] } {
  const byName = new Map(entries.map((entry) => [entry.name, entry]));
  const results = new Map<string, Omit<Entry, 'name' | 'grammar'>>();
  const stale: string[] = [];
  for (const command of commands) {
    const entry = byName.get(command.name);
    if (!entry) continue;
    const { name, grammar, ...result } = entry;
    if (grammar === grammarHash(command)) results.set(name, result);
    else stale.push(name);
  }
  return { results, stale };
}

type Examples = NonNullable<Compatibility['examples']>;

function examplesOn(
  pages: PageExamples[],
  { replayed }: ServerRecord,
): { examples?: Examples; stale: string[] } {
  const stale: string[] = [];
  if (!replayed || pages.length === 0) return { stale };
  const entries = new Map(replayed.map((entry) => [entry.page, entry]));
  const examples: Examples = { same: 0, varies: 0, skipped: 0, differs: [] };
  for (const { page, hash, examples: own } of pages) {
    const entry = entries.get(page);
    if (entry?.examples === hash) {
      for (const verdict of ['same', 'varies', 'skipped'] as const) examples[verdict] += entry[verdict];
      examples.differs.push(...entry.differs.map((found) => ({ page, ...found })));
    } else {
      examples.skipped += own.length;
      if (entry) stale.push(page);
    }
  }
  return { examples, stale };
}

/** `mistakes` are the examples that fail on the baseline, if there is one. */
function withoutMistakes(examples: Examples, mistakes: PageDivergence[] | undefined): Examples {
  if (!mistakes) return examples;
  const isMistaken = ({ page, call, expected }: PageDivergence): boolean =>
    mistakes.some((other) => other.page === page && other.call === call && other.expected === expected);
  return {
    ...examples,
    differs: examples.differs.filter((found) => !isMistaken(found)),
    mistaken: examples.differs.filter(isMistaken),
  };
}
