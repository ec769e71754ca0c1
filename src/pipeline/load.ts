import { checkOwnSyntax } from '../analysis/own-syntax.ts';
import { commaList } from '../config/checks.ts';
import type { Layer } from '../dialects/layer.ts';
import { mergeLayers } from '../dialects/merge/merge.ts';
import { readMetadata, readSource } from '../dialects/read-source.ts';
import { selectCommands, type Selector, wantedBy } from '../dialects/merge/subset.ts';
import { attempt, CmdrefError } from '../model/diagnostic.ts';
import type { Reference } from '../model/reference.ts';
import { slugOf } from '../model/urls.ts';
import { displayPath } from '../system/paths.ts';
import { decodeText } from '../system/text.ts';
import type { Inputs } from './open-sources.ts';
import { fails, type Run } from './run.ts';

/** Sources in, the model out. */
export async function loadReference(run: Run, inputs: Inputs): Promise<Reference> {
  const { settings, report } = run;
  run.stage('Reading');
  const layers = await readLayers(run, inputs);
  // With metadata unread, every page and link would be reported too, and bury the cause.
  const unread = ['source', 'invalid-json', 'encoding', 'limit'];
  const lostMetadata = run.diagnostics.some(({ id, file }) => unread.includes(id) && !/\.md$/i.test(file));
  const selectors = selectorsOf(run, inputs);
  const whole = mergeLayers(
    layers,
    { guides: settings.guides, wanted: wantedBy(selectors) },
    lostMetadata ? (problem) => (problem.id === 'orphan-page' ? undefined : report(problem)) : report,
  );
  if (lostMetadata || whole.commands.length === 0) {
    throw new CmdrefError(fails(run.diagnostics) ? run.diagnostics : noCommands(inputs));
  }

  const reference = selectors.length > 0 ? selectCommands(whole, selectors, report) : whole;
  reportMissingPages(run, reference, layers);
  for (const command of reference.commands) checkOwnSyntax(command, report);
  const [first, ...others] = reference.credits;
  return {
    ...reference,
    title: settings.title ?? reference.title,
    upstream: settings.upstream === 'none' ? undefined : (settings.upstream ?? reference.upstream),
    credits: settings.credit ? [{ ...first, ...settings.credit }, ...others] : reference.credits,
  };
}

/** The first source, then more metadata, then the overlays, which have the last word. */
async function readLayers({ settings, report }: Run, { references, metadata }: Inputs): Promise<Layer[]> {
  const [first, ...overlays] = references.map((source, index) => {
    if (index === 0 || source.paths.length + source.refused.length > 0)
      return attempt(report, () => readSource(source, settings, report));
    report({
      id: 'empty-overlay',
      file: source.name,
      message: 'This overlay holds no file, so it changes nothing.',
    });
    return undefined;
  });
  const more = metadata.map((source) => attempt(report, () => readMetadata(source, report)));
  const earlier = [first, ...more].filter((layer) => layer !== undefined);
  const served =
    settings.server === undefined
      ? []
      : [await (await import('./servers.ts')).readServer(settings.server, earlier)];
  return [...earlier, ...served, ...overlays.filter((layer) => layer !== undefined)];
}

function selectorsOf({ settings }: Run, { files }: Inputs): Selector[] {
  const given = settings.only.map((pattern) => ({ pattern, file: '--only' }));
  if (!settings.onlyFile || !files.onlyFile) return given;
  const file = displayPath(settings.onlyFile);
  const listed = decodeText(files.onlyFile, file)
    .split('\n')
    .flatMap((text, index) =>
      commaList(text.replace(/#.*/, '')).map((pattern) => ({ pattern, file, line: index + 1 })),
    );
  if (listed.length > 0) return [...given, ...listed];
  throw new CmdrefError({
    id: 'unknown-command',
    file,
    message: 'The file names no command.',
    hint: 'Write a name, a glob or @group on each line.',
  });
}

/** Metadata of which no command has a page, such as a module's, is meant to stand alone. */
function reportMissingPages({ report }: Run, { commands }: Reference, layers: Layer[]): void {
  const written = new Set(layers.flatMap((layer) => [...layer.pages.keys(), ...layer.unreadable]));
  const paged = layers.filter(
    ({ pages, entries }) => pages.size > 0 || [...entries.keys()].some((name) => written.has(slugOf(name))),
  );
  for (const { name, slug, origin } of commands) {
    if (written.has(slug) || !paged.some(({ entries }) => entries.has(name))) continue;
    report({
      id: 'missing-page',
      ...origin,
      message: `${name} has no page, so one is made from its metadata.`,
      hint: `Write commands/${slug}.md.`,
    });
  }
}

function noCommands({ references, metadata }: Inputs): CmdrefError['diagnostics'] {
  return new CmdrefError({
    id: 'source',
    file: [...references, ...metadata][0]?.name ?? '',
    message:
      'No command metadata was found. Looked for commands.json, per-command JSON, and pages whose front matter has a title and a group.',
    hint: 'If the metadata is kept elsewhere, as Valkey keeps it in src/commands, add it with --commands.',
  }).diagnostics;
}
