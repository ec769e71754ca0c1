import { checkOwnSyntax } from '../../analysis/own-syntax.ts';
import { createMemory, type Memory } from '../../cache/unchanged-pages.ts';
import { commaList } from '../../config/checks.ts';
import type { Layer } from '../../dialects/layer.ts';
import { nothingFound } from '../../dialects/layouts/describe.ts';
import { mergeLayers } from '../../dialects/merge/merge.ts';
import { checkPortableNames } from '../../dialects/merge/portable-name.ts';
import { selectCommands, type Selector, wantedBy } from '../../dialects/merge/subset.ts';
import { readReplyCases } from '../../dialects/replies/read-replies.ts';
import { CmdrefError } from '../../model/diagnostic.ts';
import type { Reference } from '../../model/reference.ts';
import { MARKDOWN, slugOf } from '../../model/urls.ts';
import { displayPath } from '../../system/paths.ts';
import { decodeText } from '../../system/text.ts';
import { excuseLeftOutPages } from './left-out-pages.ts';
import type { Inputs } from './open-sources.ts';
import { readLayers } from './read-layers.ts';
import { fails, type Run } from '../run.ts';
import { warnOfPassedOver } from './warn-passed-over.ts';

/** Sources in, the model out. */
export async function loadReference(
  run: Run,
  inputs: Inputs,
  memory: Memory = createMemory(),
): Promise<Reference> {
  return withReplyCases(referenceOf(run, inputs, await readLayers(run, inputs, memory), memory), memory);
}

export function withReplyCases<R extends Reference>(reference: R, memory: Memory): R {
  const commands = reference.commands.map((command) => ({
    ...command,
    replyCases: readReplyCases(command, memory),
  }));
  return { ...reference, commands };
}

/** Merges the layers, picks the subset, and applies the settings that replace what a source says. */
export function referenceOf(run: Run, inputs: Inputs, layers: Layer[], memory: Memory): Reference {
  const { settings, report } = run;
  // With metadata unread, every page and link would be reported too, and bury the cause.
  const unread = ['source', 'invalid-json', 'encoding', 'limit'];
  const lostMetadata = run.diagnostics.some(({ id, file }) => unread.includes(id) && !MARKDOWN.test(file));
  const selectors = selectorsOf(run, inputs);
  const whole = mergeLayers(
    layers,
    lostMetadata ? (problem) => (problem.id === 'orphan-page' ? undefined : report(problem)) : report,
    wantedBy(selectors),
    memory,
  );
  const names = layers.flatMap(({ entries }) => [...entries.keys()]);
  warnOfPassedOver(whole.passedOver, { names, pageRules: layers[0]?.pageRules ?? [] }, report);
  if (lostMetadata || whole.commands.length === 0) {
    const [source = { name: '', paths: [] }] = [...inputs.references, ...inputs.metadata];
    throw fails(run.diagnostics) ? new CmdrefError(run.diagnostics) : nothingFound(source);
  }

  const reference = selectors.length > 0 ? selectCommands(whole, selectors, report) : whole;
  excuseLeftOutPages(run, reference, layers, selectors);
  reportMissingPages(run, reference, layers);
  for (const command of reference.commands) checkOwnSyntax(command, report);
  checkPortableNames(reference, report);
  const [first, ...others] = reference.credits;
  return {
    ...reference,
    title: settings.title ?? reference.title,
    upstream: settings.upstream === 'none' ? undefined : (settings.upstream ?? reference.upstream),
    credits: settings.credit ? [{ ...first, ...settings.credit }, ...others] : reference.credits,
  };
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
  const place = layers.flatMap(({ finding }) => finding?.pages.places ?? [])[0] ?? 'commands/';
  for (const { name, slug, origin } of commands) {
    const expectsPage = paged.some(({ entries }) => entries.has(name) && !entries.get(name)?.isCorrection);
    if (written.has(slug) || !expectsPage) continue;
    report({
      id: 'missing-page',
      ...origin,
      message: `${name} has no page, so one is made from its metadata.`,
      hint: place.endsWith('/') ? `Write ${place}${slug}.md.` : `Give it a section in ${place}.`,
    });
  }
}
