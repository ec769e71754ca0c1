import { readFileSync } from 'node:fs';
import { packagePath } from './paths.ts';

/** What `scripts/compile.ts` records about the compiled package. */
export interface BuildInfo {
  version: string;
  /** Changes with any change to cmdref's code, so that nothing cached outlives it. */
  id: string;
  /** Files of `lib/assets` that pages name, by their role. */
  assets: { style: string; script: string };
}

let info: BuildInfo | undefined;

export function buildInfo(): BuildInfo {
  return (info ??= {
    ...(JSON.parse(readFileSync(packagePath('lib/build.json'), 'utf8')) as BuildInfo),
    version: (JSON.parse(readFileSync(packagePath('package.json'), 'utf8')) as BuildInfo).version,
  });
}

export function buildId(): string {
  return `${buildInfo().version}+${buildInfo().id}`;
}
