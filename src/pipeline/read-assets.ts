import { attempt } from '../model/diagnostic.ts';
import type { FinishedReference } from '../model/finished.ts';
import { LIMITS } from '../model/limits.ts';
import { hasPath } from '../sources/source.ts';
import { isLfsPointer, lfsProblem } from '../system/lfs.ts';
import type { Inputs } from './open-sources.ts';
import type { Run } from './run.ts';

const ACTIVE_SVG =
  /<(\w+:)?(script|foreignObject|iframe|embed|object|set|animate)\b|\son\w+\s*=|javascript:|<!ENTITY|&#|<\?xml-stylesheet|\0/i;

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
    // Opened on its own, an SVG runs its scripts on the site's origin.
    const active =
      /\.svg$/i.test(path) &&
      ACTIVE_SVG.test(
        Buffer.from(bytes)
          .toString('latin1')
          .replace(/&#(x[\da-f]{3,}|[1-9]\d{3,}|10|13|x[ad]);/gi, ''),
      );
    if (active) {
      report({
        id: 'unsafe-content',
        file: source.describe(path),
        message: 'This SVG could run a script, so a blank one takes its place.',
        hint: 'Export it as a plain SVG or a PNG.',
      });
    }
    assets.set(path, active ? Buffer.from('<svg xmlns="http://www.w3.org/2000/svg"/>') : bytes);
  }
  return assets;
}
