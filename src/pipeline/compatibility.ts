import { compareWithServer } from '../analysis/compatibility.ts';
import type { Argument } from '../model/argument.ts';
import { type Command, compareText } from '../model/command.ts';
import type { Compatibility, ServerRecord } from '../model/compatibility.ts';
import { CmdrefError, messageOf } from '../model/diagnostic.ts';
import type { FinishedReference } from '../model/finished.ts';
import { slugOf } from '../model/urls.ts';
import { formatServerRecords, parseServerRecords } from '../server/compatibility-file.ts';
import { writeAtomically } from '../system/cache.ts';
import { hashOfData } from '../system/hash.ts';
import { displayPath } from '../system/paths.ts';
import type { Run } from './run.ts';
import type { AskedServer } from './servers.ts';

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
  for (const server of asked) {
    // What another version did says nothing of this one.
    const recorded = records.get(server.name);
    const earlier = recorded?.product === server.product ? recorded : undefined;
    const { address: _address, ...declared } = server;
    const probed = probe ? await probeServer(run, reference, server, earlier) : {};
    records.set(server.name, { ...earlier, ...declared, ...probed });
  }

  const after = [...records.values()];
  return {
    compatibility: after.map((record) => compare(run, reference, record)),
    saveServers() {
      if (recordsServers && formatServerRecords(after) !== formatServerRecords(before))
        save(compatibilityFile, after);
    },
  };
}

async function probeServer(
  run: Run,
  { commands, omitted }: FinishedReference,
  { name, address, declared }: AskedServer,
  earlier: ServerRecord | undefined,
): Promise<Pick<ServerRecord, 'tried' | 'replayed'>> {
  run.stage(`Probing ${name}`);
  const { borrowedSandbox } = await import('../server/borrowed-sandbox.ts');
  const { probeOptions } = await import('../server/probe/options.ts');
  const flags = new Map(declared.map((command) => [command.name, command.flags]));
  const subjects = commands.flatMap((command) => {
    const serverFlags = flags.get(command.name);
    return serverFlags ? [{ ...command, serverFlags }] : [];
  });
  const sandbox = await borrowedSandbox(address);
  try {
    const verdicts = await probeOptions(sandbox, subjects);
    const tried = commands.flatMap((command) => {
      const found = verdicts.get(command.name);
      return found ? [{ name: command.name, grammar: grammarHash(command), ...found }] : [];
    });
    // What lies outside this build, as in a subset, is kept for the builds that have it.
    const outside = new Set(omitted);
    const kept = earlier?.tried?.filter((entry) => outside.has(slugOf(entry.name))) ?? [];
    return { tried: [...kept, ...tried] };
  } finally {
    await sandbox.close();
  }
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

function reportChanged({ report, settings }: Run, server: string, what: string, names: string[]): void {
  if (names.length === 0) return;
  const more = names.length > MOST_NAMED ? ` and ${names.length - MOST_NAMED} more` : '';
  report({
    id: 'example-skipped',
    file: displayPath(settings.compatibilityFile),
    message: `The ${what} of ${names.slice(0, MOST_NAMED).join(', ')}${more} have changed since ${server} was probed, so what it did with them is not shown.`,
    hint: 'Build once with --against and --probe.',
  });
}

/** It is stored, so it covers only what decides the form of a call: not names, summaries or versions. */
function grammarHash(command: Command): string {
  const formOf = ({ type, token, optional, multiple, arguments: parts }: Argument): unknown[] => [
    type,
    token ?? null,
    optional,
    multiple,
    parts.map(formOf),
  ];
  return hashOfData(command.arguments.map(formOf));
}

function save(file: string, records: ServerRecord[]): void {
  try {
    writeAtomically(file, formatServerRecords(records));
  } catch (error) {
    throw new CmdrefError({
      id: 'output',
      file: displayPath(file),
      message: `What the servers said cannot be recorded: ${messageOf(error)}`,
      hint: 'Name another file with --compatibility-file.',
    });
  }
}
