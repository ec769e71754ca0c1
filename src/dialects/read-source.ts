import type { Memory } from '../cache/unchanged-pages.ts';
import type { Corrections, PageRule } from '../model/account.ts';
import { CmdrefError, type Report } from '../model/diagnostic.ts';
import { isLicenseFile } from '../sources/folder.ts';
import { folderOf, type Source } from '../sources/source.ts';
import type { Data } from '../text/data.ts';
import { readClientMethods } from './client-methods.ts';
import { readCredit } from './credit.ts';
import { findCommands } from './finder/find.ts';
import { emptyLayer, type Layer } from './layer.ts';
import { findingOf, nothingFound } from './layouts/describe.ts';
import { detectLayout, detectMetadata, detectPlaces, type NamedPaths } from './layouts/detect.ts';
import { jsonFilesIn, type Layout, type PagePlace } from './layouts/layout.ts';
import { addCommandPages } from './pages/command-pages.ts';
import { addArticles, readGuides } from './pages/guides.ts';
import { type KnownCommands, knownCommands } from './pages/names.ts';
import { projectName } from './project-name.ts';
import { readSideFiles } from './side-files.ts';
import { addEntries } from './spellings/metadata-file.ts';

export interface Reading {
  guides: boolean;
  memory: Memory;
  layout?: NamedPaths;
  corrections?: Corrections;
  /** The layers that have been read already. Their names help to tell this source's pages. */
  others: Layer[];
  /** A server or an overlay is still to be read, and may name the pages. */
  awaitsNames?: boolean;
  /** The source is laid over another. */
  isOverlay: boolean;
}

/** Reads a folder, clone or download, wherever it keeps its files and however it writes them. */
export function readSource(source: Source, reading: Reading, report: Report): Layer {
  const {
    guides,
    layout: named = {},
    corrections = {},
    awaitsNames = false,
    others,
    isOverlay,
    memory,
  } = reading;
  const layer: Layer = { ...emptyLayer(), files: source.paths };
  const metadata = detectMetadata(source, named, report);
  addEntries(source, metadata, layer, report);
  const known = knownIn([...others, layer]);
  const searched = detectPlaces(source, named, report);
  const search = { known, corrections, awaitsNames, isOverlay, memory, rules: named.pageRules };
  const found = findCommands(source, searched, { ...search, hasMetadata: layer.entries.size > 0 }, report);
  const pageReading = { known, memory, searched, metadata, isBinding: named.pages !== undefined };
  const { places: pagePlaces, articles } = addCommandPages(source, found, pageReading, layer, report);
  const layout = detectLayout(source, named, metadata, pagePlaces);
  reportRefused(source, layout, report);
  readGuides(source, layout, reading, layer, report);
  if (guides) addArticles(articles, layer, report);
  readSideFiles(source, metadata, layer, report);
  readClientMethods(source, layer, memory, report);

  const places = [...layout.pages, ...layout.guides].filter(({ pages }) => pages.length > 0);
  const sideEntries = layer.groups.size + layer.replies.size + layer.methods.size;
  if (metadata.length + places.length + sideEntries === 0)
    nothingFound(source).diagnostics.forEach((problem) => report(problem));
  return {
    ...layer,
    pageRules: named.pageRules ?? pagePlaces.flatMap(pageRulesOf),
    upstream: layout.upstream,
    partial: layout.partial,
    project: isOverlay ? undefined : projectName(source),
    credit: readCredit(source, layer.title),
    finding: findingOf(source, layout, { pages: layer.pages.size, guides: layer.guides.length }),
  };
}

/** Reads what `--commands` names: one JSON file, or a folder of them. */
export function readMetadata(source: Source, report: Report): Layer {
  const layer = emptyLayer();
  const named = source.paths.filter((path) => !isLicenseFile(path));
  const metadata = named.length === 1 ? named : jsonFilesIn(named, '');
  const layout = { metadata, pages: [], guides: [] };
  reportRefused(source, layout, report);
  if (metadata.length === 0) {
    throw new CmdrefError({
      id: 'source',
      file: source.name,
      message: 'The folder holds no .json file.',
      hint: '--commands takes a JSON file or a folder of them. --local searches a whole repository.',
    });
  }
  addEntries(source, metadata, layer, report);
  return {
    ...layer,
    credit: readCredit(source),
    finding: findingOf(source, layout, { pages: 0, guides: 0 }),
  };
}

function pageRulesOf({ folder, pages }: PagePlace): PageRule[] {
  return (folder === undefined ? pages : [folder]).map((path) => ({ path }));
}

function knownIn(layers: Layer[]): KnownCommands {
  const stated = new Map<string, Data>();
  for (const [name, { metadata }] of layers.flatMap(({ entries }) => [...entries]))
    stated.set(name, { ...stated.get(name), ...metadata });
  return knownCommands(stated);
}

/** A repository has many links that are no part of its reference, so only those that could be are named. */
function reportRefused(source: Source, { metadata, pages, guides }: Layout, report: Report): void {
  const folders = [...[...pages, ...guides].map(({ folder }) => folder), ...metadata.map(folderOf)];
  const matters = (path: string): boolean =>
    /^[^/]+\.json$|^(commands|docs|topics)(\/|$)|(^|\/)commands(\.json)?$/.test(path) ||
    folders.some((folder) => !!folder && `${path}/`.startsWith(`${folder}/`));
  for (const path of source.refused.filter(matters)) {
    report({
      id: 'skipped-file',
      file: source.describe(path),
      message: 'This symbolic link does not lead to a file of the source, so it was not read.',
      hint: 'Put the file itself there.',
    });
  }
}
