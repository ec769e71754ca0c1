import { existsSync, readFileSync, statSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { hashOf, hashOfData } from './hash.ts';
import { packagePath } from './paths.ts';

/** What `scripts/compile.ts` records about the compiled package. */
export interface BuildInfo {
  version: string;
  /** Changes with any change to cmdref's code, so that nothing cached outlives it. */
  id: string;
  /** The oldest Node that runs it. */
  node: string;
  /** Files of `lib/assets` that pages name, by their role. */
  assets: Record<'style' | 'script' | 'early' | 'offline', string>;
}

/** Where npm, pnpm and Yarn record what they put in a `node_modules`. */
const INSTALL_RECORDS = ['.package-lock.json', '.pnpm/lock.yaml', '.yarn-state.yml', '.yarn-integrity'];

let info: BuildInfo | undefined;
let id: string | undefined;

export function buildInfo(): BuildInfo {
  return (info ??= {
    ...(JSON.parse(readFileSync(packagePath('lib/build.json'), 'utf8')) as BuildInfo),
    version: (JSON.parse(readFileSync(packagePath('package.json'), 'utf8')) as BuildInfo).version,
  });
}

/** Names all the code that makes an output: cmdref, its dependencies as installed, and Node. */
export function buildId(): string {
  return (id ??= hashOfData(buildInfo(), installedPackages(), process.versions.node));
}

function installedPackages(): string[] | number {
  const own = packagePath('package.json');
  const records = (createRequire(own).resolve.paths('any') ?? [])
    .flatMap((folder) => INSTALL_RECORDS.map((name) => join(folder, name)))
    .filter((file) => existsSync(file));
  // A global install keeps no record, and is only ever updated whole.
  return records.length > 0 ? records.map((file) => hashOf(readFileSync(file))) : statSync(own).ctimeMs;
}
