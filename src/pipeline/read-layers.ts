import type { Memory } from '../cache/unchanged-pages.ts';
import type { Layer } from '../dialects/layer.ts';
import { readMetadata, readSource } from '../dialects/read-source.ts';
import { attempt } from '../model/diagnostic.ts';
import type { Inputs } from './open-sources.ts';
import type { Run } from './run.ts';

/** The first source, then more metadata, then a server, then the overlays, which have the last word. */
export async function readLayers(
  { settings, report }: Run,
  { references, metadata }: Inputs,
  memory: Memory,
): Promise<Layer[]> {
  // Read ahead of its turn, because the names in it help to tell the pages.
  const more = metadata.flatMap((source) => attempt(report, () => readMetadata(source, report)) ?? []);
  const { guides, layout, corrections, server } = settings;
  const [first, ...overlays] = references;
  const own =
    first &&
    attempt(report, () =>
      readSource(first, { guides, layout, corrections, memory, others: more, isOverlay: false }, report),
    );
  const layers = own ? [own, ...more] : more;
  if (server !== undefined) layers.push(await (await import('./servers.ts')).readServer(server, layers));

  for (const source of overlays) {
    if (source.paths.length + source.refused.length === 0) {
      report({
        id: 'empty-overlay',
        file: source.name,
        message: 'This overlay holds no file, so it changes nothing.',
      });
      continue;
    }
    const layer = attempt(report, () =>
      readSource(source, { guides, memory, others: layers, isOverlay: true }, report),
    );
    if (layer) layers.push(layer);
  }
  return layers;
}
