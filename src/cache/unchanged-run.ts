import { existsSync } from 'node:fs';
import { type Diagnostic, messageOf } from '../model/diagnostic.ts';
import { readStamp, signatureOf } from './unchanged-files.ts';
import type { Source } from '../sources/source.ts';
import { buildId } from '../system/build-info.ts';
import { cachePath, readCached, writeCached } from '../system/cache.ts';
import { hashOf, hashOfData } from '../system/hash.ts';
import { LOCK_NAME, MANIFEST_NAME, STAGING_NAME } from '../system/paths.ts';

interface RunInputs {
  references: Source[];
  metadata: Source[];
  files: Record<string, Uint8Array | undefined>;
  stylesheetFiles?: Map<string, Uint8Array>;
}

interface RunResult {
  outputs: object[];
  diagnostics: Diagnostic[];
}

interface Read {
  source: number;
  path: string;
  limit: number;
  /** The hash of the file, or why it could not be read. */
  outcome: string;
  signature?: string;
}

interface Memo<Result> {
  key: string;
  reads: Read[];
  /** The signature of each output's manifest, which any other run into that folder would change. */
  manifests: (string | undefined)[];
  result: Result;
}

/**
 * Skips a whole run if its options, the files it read and the files it wrote are all as last time.
 * This file imports nothing heavy, so such a run never loads the Markdown or site code.
 */
export async function unlessUnchanged<Inputs extends RunInputs, Result extends RunResult>(
  { settings, diagnostics }: { settings: { cacheDir: string }; diagnostics: Diagnostic[] },
  inputs: Inputs,
  targets: Record<string, string | undefined>,
  work: (inputs: Inputs) => Promise<Result>,
): Promise<Result> {
  const sources = [...inputs.references, ...inputs.metadata];
  const folders = Object.values(targets).filter((folder) => folder !== undefined);
  const file = cachePath(settings.cacheDir, 'builds', `${hashOfData(targets)}.run.json`);
  const ownFiles = [...Object.values(inputs.files), ...(inputs.stylesheetFiles?.values() ?? [])];
  const hashes = ownFiles.map((bytes) => bytes && hashOf(bytes));
  // What opening the inputs reported is a part of the result too.
  const key = hashOfData(buildId(), process.cwd(), settings, sources, hashes, diagnostics);
  const manifests = (): (string | undefined)[] =>
    folders.map((folder) => signatureOf(`${folder}/${MANIFEST_NAME}`));

  const memo = readCached(file) as Memo<Result> | undefined;
  const unchanged =
    memo?.key === key &&
    manifests().every((signature, index) => signature === memo.manifests[index]) &&
    memo.reads.every((read) => isUnchanged(sources[read.source], read)) &&
    folders.every((folder) => isIntact(folder, settings.cacheDir));
  if (unchanged) return memo.result;

  const reads: Read[] = [];
  const lastReads = memo?.key === key ? memo.reads : [];
  const traced = (source: Source): Source => tracing(source, sources.indexOf(source), reads, lastReads);
  const result = await work({
    ...inputs,
    references: inputs.references.map(traced),
    metadata: inputs.metadata.map(traced),
  });
  const repeated: Result = {
    ...result,
    outputs: result.outputs.map((output) => ({ ...output, written: 0, removed: 0 })),
    diagnostics: result.diagnostics.filter(({ id }) => id !== 'edited-output'),
  };
  writeCached(
    file,
    JSON.stringify({ key, reads, manifests: manifests(), result: repeated } satisfies Memo<Result>),
  );
  return result;
}

/** The source, with each read noted in `reads`. `number` is its place among the run's sources. */
function tracing(source: Source, number: number, reads: Read[], lastReads: Read[]): Source {
  const lastByPath = new Map(
    lastReads.filter((read) => read.source === number).map((read) => [read.path, read]),
  );
  return {
    ...source,
    read(path, limit) {
      const signature = source.signature?.(path);
      try {
        const bytes = source.read(path, limit);
        reads.push({ source: number, path, limit, signature, outcome: hashOf(bytes) });
        return bytes;
      } catch (error) {
        // The run may go on without this file, and must be done again once it is mended.
        reads.push({ source: number, path, limit, outcome: messageOf(error) });
        throw error;
      }
    },
    knownHash(path) {
      const last = lastByPath.get(path);
      if (last?.signature === undefined || last.signature !== source.signature?.(path)) return undefined;
      reads.push(last);
      return last.outcome;
    },
  };
}

function isUnchanged(source: Source | undefined, { path, limit, outcome, signature }: Read): boolean {
  if (signature !== undefined && signature === source?.signature?.(path)) return true;
  try {
    return hashOf(source?.read(path, limit) ?? '') === outcome;
  } catch (error) {
    return messageOf(error) === outcome;
  }
}

function isIntact(folder: string, cacheDir: string): boolean {
  // Another run is writing here, or was killed while it did. Only the writer can wait or recover.
  if ([LOCK_NAME, STAGING_NAME].some((name) => existsSync(`${folder}/${name}`))) return false;
  const { files } = readStamp(cacheDir, folder);
  return (
    files.size > 0 &&
    [...files].every(([path, { signature }]) => signatureOf(`${folder}/${path}`) === signature)
  );
}
