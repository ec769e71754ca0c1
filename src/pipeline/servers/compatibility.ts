import type { Compatibility, ServerRecord } from '../../model/compatibility.ts';
import type { FinishedReference } from '../../model/finished.ts';
import { fitsFormat1, formatServerRecords, parseServerRecords } from '../../server/compatibility-file.ts';
import { displayPath } from '../../system/paths.ts';
import {
  noteOldProbe,
  notesFor,
  reportMistakes,
  reportRegressions,
  reportStale,
} from './compatibility-warnings.ts';
import { type PageExamples, replayedPages } from './probed-parts.ts';
import { readRecord } from './recorded-server.ts';
import type { Run } from '../run.ts';
import { saveRecord } from './save-record.ts';

/** Compares the reference with the servers of `--against` and with the recorded ones. */
export async function compareServers(
  run: Run,
  reference: FinishedReference,
  stored: Uint8Array | undefined,
): Promise<{ compatibility: Compatibility[]; saveServers: () => void }> {
  const { against, probe, compatibilityFile, recordsServers } = run.settings;
  const before = stored ? parseServerRecords(stored, displayPath(compatibilityFile)) : [];
  const isProbed = probe === true || before.some(({ replayed }) => replayed);
  const pages = isProbed ? replayedPages(reference) : [];
  const fresh = against.length > 0 ? await freshRecords(run, reference, pages, before) : [];
  // A fresh record takes the place of the one with its name.
  const after = [...new Map([...before, ...fresh].map((record) => [record.name, record])).values()];

  const compatibility = after.map((record) => {
    const notes = notesFor(run, reference, record.name);
    const read = readRecord(record, { reference, pages, records: after, notes });
    const now = read.compatibility;
    reportStale(run, read);
    if (fitsFormat1(before)) noteOldProbe(run, record);
    if (!fresh.includes(record)) return now;
    if (probe && now.isBaseline) reportMistakes(run, reference, now);
    const recorded = before.find(({ name }) => name === record.name);
    const was = recorded && readRecord(recorded, { reference, pages, records: before });
    if (was) reportRegressions(run, was.compatibility, now);
    return now;
  });
  return {
    compatibility,
    saveServers() {
      const text = formatServerRecords(after);
      if (recordsServers && text !== formatServerRecords(before))
        saveRecord(compatibilityFile, text, 'What the servers said', '--compatibility-file');
    },
  };
}

/** Asks each server, and probes it if the run does. The code for that is loaded only here. */
async function freshRecords(
  run: Run,
  reference: FinishedReference,
  pages: PageExamples[],
  before: ServerRecord[],
): Promise<ServerRecord[]> {
  const asked = await (await import('./servers.ts')).askServers(run);
  // What another version did says nothing of this one.
  const earlierOf = ({ name, product }: ServerRecord): ServerRecord | undefined =>
    before.find((record) => record.name === name && record.product === product);
  try {
    if (!run.settings.probe)
      return asked.map(({ name, product, declared }) => {
        const said = { name, product, declared };
        return { ...earlierOf(said), ...said };
      });

    const { probeServers } = await import('./probe.ts');
    return await probeServers(run, reference, pages, asked, earlierOf);
  } finally {
    await Promise.all(asked.map(({ close }) => close()));
  }
}
