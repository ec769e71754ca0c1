import type { Memory } from '../../cache/unchanged-pages.ts';
import { correctionsLayer } from '../../dialects/corrections.ts';
import type { Layer } from '../../dialects/layer.ts';
import { readMetadata, readSource } from '../../dialects/read-source.ts';
import { attempt } from '../../model/diagnostic.ts';
import type { Inputs } from './open-sources.ts';
import { fails, type Run } from '../run.ts';
import { withholdDrafts } from './withhold-drafts.ts';

/** The first source, then more metadata, then a server, then the overlays. Corrections have the last word. */
export async function readLayers(
  run: Run,
  { references, metadata }: Inputs,
  memory: Memory,
): Promise<Layer[]> {
  const { settings, report } = run;
  run.stage('Reading');
  // Read ahead of its turn, because the names in it help to tell the pages.
  const more = metadata.flatMap((source) => attempt(report, () => readMetadata(source, report)) ?? []);
  const { guides, layout, corrections, server } = settings;
  const [first, ...overlays] = references.map((source) => withholdDrafts(source, memory));
  const awaitsNames = server !== undefined || overlays.length > 0;
  const own =
    first &&
    attempt(report, () =>
      readSource(
        first,
        { guides, layout, corrections, awaitsNames, memory, others: more, isOverlay: false },
        report,
      ),
    );
  const layers = own ? [own, ...more] : more;
  if (server !== undefined)
    layers.push(await (await import('../servers/servers.ts')).readServer(server, settings.servers, layers));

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
  return [...layers, readCorrections(run, layers, first !== undefined)];
}

function readCorrections({ settings, report, diagnostics }: Run, layers: Layer[], hasPages: boolean): Layer {
  for (const [name, { text, origin }] of Object.entries(settings.corrections)) {
    if (text === undefined || hasPages) continue;
    const message = `The text of ${name} is not read, because this run has no source of pages.`;
    report({ id: 'unused-correction', ...origin, message, hint: 'Add one with --local or --repo.' });
  }
  // Where a source could not be read, its commands' corrections would all seem unused, and bury the cause.
  const isUnread = fails(diagnostics);
  return correctionsLayer(settings.corrections, layers, (problem) => {
    if (!isUnread || problem.id !== 'unused-correction') report(problem);
  });
}
