// Node's compile cache keeps only the top level of a file, so each run would compile every function that it calls.
// Here all of a bundle is compiled once, and kept in the same folder.

// An `import` of one of Node's modules loads all that it offers.
const { readFileSync, renameSync, rmSync, writeFileSync, accessSync, constants } =
  process.getBuiltinModule('node:fs');
const { createRequire, getCompileCacheDir } = process.getBuiltinModule('node:module');
const path = process.getBuiltinModule('node:path');
const { fileURLToPath } = process.getBuiltinModule('node:url');
const { Script } = process.getBuiltinModule('node:vm');
const { crc32 } = process.getBuiltinModule('node:zlib');

type Script = InstanceType<typeof Script>;
/** `scripts/compile.ts` wraps a bundle in such a function. */
type Bundle = (require: NodeJS.Require, url: string) => Promise<void>;

/** A cache file ends with a checksum of the source and the code, since V8 would run damaged or stale code. */
const CHECKSUM_BYTES = 4;

export function runBundle(url: URL): Promise<void> {
  const bundle = scriptOf(fileURLToPath(url)).runInThisContext() as Bundle;
  return bundle(createRequire(url), url.href);
}

function scriptOf(filename: string): Script {
  const bytes = readFileSync(filename);
  const source = bytes.toString();
  const folder = getCompileCacheDir();
  if (folder === undefined) return new Script(source, { filename });

  const cacheFile = path.join(folder, `cmdref-${crc32(filename)}-${path.basename(filename)}.code`);
  const checksumOf = (code: Buffer): number => crc32(code, crc32(bytes));
  const cachedData = readCode(cacheFile, checksumOf);
  if (cachedData) {
    const cached = new Script(source, { filename, cachedData });
    // V8 has now compiled the top level alone, and would give that again. So the next run replaces the file.
    if (cached.cachedDataRejected) removeCode(cacheFile);
    return cached;
  }
  if (!isWritable(folder)) return new Script(source, { filename });

  const script = compileAll(source, filename);
  writeCode(cacheFile, script.createCachedData(), checksumOf);
  return script;
}

function compileAll(source: string, filename: string): Script {
  const { setFlagsFromString } = process.getBuiltinModule('node:v8');
  setFlagsFromString('--no-lazy');
  try {
    return new Script(source, { filename });
  } finally {
    setFlagsFromString('--lazy');
  }
}

function readCode(file: string, checksumOf: (code: Buffer) => number): Buffer | undefined {
  try {
    const content = readFileSync(file);
    const code = content.subarray(0, -CHECKSUM_BYTES);
    return content.readUInt32BE(code.length) === checksumOf(code) ? code : undefined;
  } catch {
    return undefined;
  }
}

/** A failure costs the next run some time, and nothing else. */
function writeCode(file: string, code: Buffer, checksumOf: (code: Buffer) => number): void {
  const checksum = Buffer.alloc(CHECKSUM_BYTES);
  checksum.writeUInt32BE(checksumOf(code));
  const draft = `${file}.${process.pid}.tmp`;
  try {
    writeFileSync(draft, Buffer.concat([code, checksum]), { mode: 0o600 });
    renameSync(draft, file);
  } catch {
    removeCode(draft);
  }
}

function removeCode(file: string): void {
  try {
    rmSync(file, { force: true });
  } catch {
    // The folder is read-only.
  }
}

function isWritable(folder: string): boolean {
  try {
    accessSync(folder, constants.W_OK);
    return true;
  } catch {
    return false;
  }
}
