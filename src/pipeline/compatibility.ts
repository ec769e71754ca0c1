import { compareWithServer } from '../analysis/compatibility.ts';
import { compareText } from '../model/command.ts';
import type { Compatibility, ServerRecord } from '../model/compatibility.ts';
import type { FinishedReference } from '../model/finished.ts';
import { formatServerRecords, parseServerRecords } from '../server/compatibility-file.ts';
import { displayPath } from '../system/paths.ts';
import { replayedPages, grammarHash, type PageExamples } from './probed-parts.ts';
import type { Run } from './run.ts';
import { saveRecord } from './save-record.ts';

const MOST_NAMED = 8;

/** Compares the reference with the servers of `--against` and with the recorded ones. */
export async function compareServers(
  run: Run,
  reference: FinishedReference,
  stored: Uint8Array | undefined,
): Promise<{ compatibility: Compatibility[]; saveServers: () => void }> {
  const { against, probe, compatibilityFile, recordsServers } = run.settings;
  const before = stored ? parseServerRecords(stored, displayPath(compatibilityFile)) : [];
  const records = new Map(before.map((record) => [record.name, record]));
  // The client library is loaded only by a run that talks to a server.
  const asked = against.length > 0 ? await (await import('./servers.ts')).askServers(run) : [];
  const isProbed = probe === true || before.some(({ replayed }) => replayed);
  const pages = isProbed ? replayedPages(reference) : [];
  for (const server of asked) {
    // What another version did says nothing of this one.
    const recorded = records.get(server.name);
    const earlier = recorded?.product === server.product ? recorded : undefined;
    const { address: _address, ...declared } = server;
    if (probe) run.stage(`Probing ${server.name}`);
    const probed = probe
      ? await (await import('./probe.ts')).probeServer(reference, pages, server, earlier)
      : {};
    records.set(server.name, { ...earlier, ...declared, ...probed });
  }

  const after = [...records.values()];
  return {
    compatibility: after.map((record) => ({
      ...compare(run, reference, record),
      ...examplesOn(run, pages, record),
    })),
    saveServers() {
      if (recordsServers && formatServerRecords(after) !== formatServerRecords(before))
        save(compatibilityFile, after);
    },
  };
}

function compare(run: Run, reference: FinishedReference, record: ServerRecord): Compatibility {
  const { name, product, tried } = record;
  const declared = record.declared.toSorted((a, b) => compareText(a.name, b.name));
  const compatibility: Compatibility = { name, product, ...compareWithServer(reference, declared) };
  if (!tried) return compatibility;

  const entries = new Map(tried.map((entry) => [entry.name, entry]));
  const changed: string[] = [];
  compatibility.options = {};
  for (const command of reference.commands) {
    const entry = entries.get(command.name);
    if (!entry) continue;
    const { accepted, refused, unknown, grammar } = entry;
    if (grammar === grammarHash(command))
      compatibility.options[command.name] = { accepted, refused, unknown };
    else changed.push(command.name);
  }
  reportChanged(run, name, 'arguments', changed);
  return compatibility;
}

function examplesOn(
  run: Run,
  pages: PageExamples[],
  { name, replayed }: ServerRecord,
): Pick<Compatibility, 'examples'> {
  if (!replayed || pages.length === 0) return {};
  const entries = new Map(replayed.map((entry) => [entry.page, entry]));
  const examples: Compatibility['examples'] = { same: 0, varies: 0, skipped: 0, differs: [] };
  const changed: string[] = [];
  for (const { page, hash, examples: own } of pages) {
    const entry = entries.get(page);
    if (entry?.examples === hash) {
      for (const verdict of ['same', 'varies', 'skipped'] as const) examples[verdict] += entry[verdict];
      examples.differs.push(...entry.differs.map((found) => ({ page, ...found })));
    } else {
      examples.skipped += own.length;
      if (entry) changed.push(page);
    }
  }
  reportChanged(run, name, 'examples', changed);
  return { examples };
}

function reportChanged({ report, settings }: Run, server: string, what: string, names: string[]): void {
  if (names.length === 0) return;
  const more = names.length > MOST_NAMED ? ` and ${names.length - MOST_NAMED} more` : '';
  report({
    id: 'stale-probe',
    file: displayPath(settings.compatibilityFile),
    message: `The ${what} of ${names.slice(0, MOST_NAMED).join(', ')}${more} have changed since ${server} was probed, so what it did with them is not shown.`,
    hint: 'Build once with --against and --probe.',
  });
}

function save(file: string, records: ServerRecord[]): void {
  saveRecord(file, formatServerRecords(records), 'What the servers said', '--compatibility-file');
}
