import { regressionsOf } from '../analysis/regressions.ts';
import type { Compatibility, ServerRecord } from '../model/compatibility.ts';
import type { FinishedReference } from '../model/finished.ts';
import { formatServerRecords, parseServerRecords } from '../server/compatibility-file.ts';
import { displayPath } from '../system/paths.ts';
import { replayedPages } from './probed-parts.ts';
import { readRecord } from './recorded-server.ts';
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
  const isProbed = probe === true || before.some(({ replayed }) => replayed);
  const pages = isProbed ? replayedPages(reference) : [];
  // The code for servers is loaded only by a run that talks to one.
  const asked = against.length > 0 ? await (await import('./servers.ts')).askServers(run) : [];
  try {
    for (const server of asked) {
      const { name, product, declared } = server;
      // What another version did says nothing of this one.
      const recorded = records.get(name);
      const earlier = recorded?.product === product ? recorded : undefined;
      if (probe) run.stage(`Probing ${name}`);
      const probed = probe
        ? await (await import('./probe.ts')).probeServer(reference, pages, server, earlier)
        : {};
      records.set(name, { ...earlier, name, product, declared, ...probed });
    }
    if (probe) await (await import('./probe.ts')).tellBaselineReplies(run, reference, asked);
  } finally {
    await Promise.all(asked.map(({ close }) => close()));
  }

  const after = [...records.values()];
  const compatibility = after.map((record) => {
    const { compatibility: now, stale } = readRecord(record, { reference, pages, records: after });
    reportChanged(run, record.name, 'arguments', stale.arguments);
    reportChanged(run, record.name, 'examples', stale.examples);
    const recorded = before.find(({ name }) => name === record.name);
    if (recorded && recorded !== record) {
      const was = readRecord(recorded, { reference, pages, records: before }).compatibility;
      reportRegressions(run, was, now);
    }
    return now;
  });
  return {
    compatibility,
    saveServers() {
      if (recordsServers && formatServerRecords(after) !== formatServerRecords(before))
        save(compatibilityFile, after);
    },
  };
}

function reportRegressions({ report, settings }: Run, was: Compatibility, now: Compatibility): void {
  for (const message of regressionsOf(was, now, settings.probe === true))
    report({
      id: 'compatibility-regressed',
      file: displayPath(settings.compatibilityFile),
      message,
      hint: 'Mend the server, or accept the change: build once with --probe and without --strict.',
    });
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
