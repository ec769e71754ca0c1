import { cleanSvg, isSvgPath } from '../../formats/svg/clean.ts';
import { attempt } from '../../model/diagnostic.ts';
import type { FinishedReference } from '../../model/finished.ts';
import { LIMITS } from '../../model/limits.ts';
import { hasPath } from '../../sources/source.ts';
import { isLfsPointer, lfsProblem } from '../../system/lfs.ts';
import type { Inputs } from './open-sources.ts';
import type { Run } from '../run.ts';

/** The files that pages show, by their path in the source. */
export function readAssets(
  { report }: Run,
  { references }: Inputs,
  { commands, guides }: FinishedReference,
): Map<string, Uint8Array> {
  const assets = new Map<string, Uint8Array>();
  for (const { path } of [...commands, ...guides].flatMap((page) => page.assets)) {
    const source = assets.has(path) ? undefined : references.findLast(({ paths }) => hasPath(paths, path));
    const bytes = source && attempt(report, () => source.read(path, LIMITS.assetBytes));
    if (!bytes) continue;
    if (isLfsPointer(bytes)) {
      report(lfsProblem(source.describe(path)));
      continue;
    }
    assets.set(path, isSvgPath(path) ? cleanSvg(bytes, source.describe(path), report) : bytes);
  }
  return assets;
}
