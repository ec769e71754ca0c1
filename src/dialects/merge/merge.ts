import { createMemory, type Memory } from '../../cache/unchanged-pages.ts';
import { type Command, compareText, parentName, type Replies } from '../../model/command.ts';
import { isData, unique } from '../../text/data.ts';
import type { Report } from '../../model/diagnostic.ts';
import { AMONG_COMMANDS, type Document, type Passage } from '../../model/document.ts';
import { didYouMean } from '../../text/near-match.ts';
import type { Credit, Guide, Reference } from '../../model/reference.ts';
import { slugOf } from '../../model/urls.ts';
import { sortIntoGroups } from './groups.ts';
import { withGaps } from './metadata-gaps.ts';
import { withOwnSummaries } from './stock-descriptions.ts';
import { withModules } from './modules.ts';
import type { Entry, Layer } from '../layer.ts';
import { checkCommandCount } from '../spellings/metadata-file.ts';
import { metadataIn } from '../spellings/front-matter.ts';
import { ownProtocolPage } from '../pages/protocol-page.ts';
import { readRepliesAhead } from '../replies/read-replies.ts';
import { passedOverIn } from './passed-over.ts';
import { describeReplySchema } from './reply-schema.ts';
import type { Draft } from './draft.ts';
import { validCommands, type Wanted, writtenGroup } from './valid-commands.ts';

const RETURN_SECTION = /^(@(return|reply)\s*$|#{1,3} +(Return|Repl(y|ies)|RESP[23])\b)/im;

/** Lays each source over the ones before it and gives the one model. */
export function mergeLayers(
  layers: Layer[],
  report: Report,
  wanted?: Wanted,
  memory: Memory = createMemory(),
): Reference {
  const drafts = draftsOf(layers, report);
  const exhaustive = layers.findLast((layer) => layer.exhaustive);
  const exists = ({ name }: Draft): boolean =>
    !exhaustive || exhaustive.entries.has(name) || isAddedByCorrection(name, layers);
  const stated = validCommands(drafts.filter(exists), layers, { wanted, memory }, report).map((command) => ({
    ...command,
    replies: repliesOf(command, layers),
  }));
  readRepliesAhead(stated, memory);
  const valid = withOwnSummaries(withGaps(stated, drafts, memory), drafts);
  const described = new Map(layers.flatMap((layer) => [...layer.groups]));
  const { commands, groups } = sortIntoGroups(
    valid.map((command) => ({ ...command, methods: methodsOf(command, layers) })),
    new Map(drafts.map((draft) => [draft.name, writtenGroup(draft)])),
    described,
  );
  const kept = new Set(commands.map(({ name }) => name));
  const ignored = ignoredIn(layers).map(slugOf);
  reportOrphans(layers, drafts, ignored, report);
  const first = layers.find((layer) => layer.upstream);
  return {
    title: layers.findLast((layer) => layer.title)?.title ?? layers.find((layer) => layer.project)?.project,
    commands: withModules(commands, groups, described),
    groups,
    guides: guidesOf(layers.flatMap((layer) => layer.guides)),
    omitted: [
      ...drafts.filter(({ name }) => !kept.has(name)).map(({ name }) => slugOf(name)),
      ...ignored.filter((slug) => !commands.some((command) => command.slug === slug)),
    ],
    files: unique(layers.flatMap((layer) => layer.files)),
    upstream: first?.upstream,
    partial: first?.partial ?? false,
    credits: creditsOf(layers),
    listings: layers.flatMap((layer) => layer.listings),
    findings: layers.flatMap((layer) => layer.finding ?? []),
    passedOver: passedOverIn(layers),
  };
}

function ignoredIn(layers: Layer[]): string[] {
  return layers.flatMap(({ ignored }) => ignored ?? []);
}

function isAddedByCorrection(name: string, layers: Layer[]): boolean {
  return layers.find(({ entries }) => entries.has(name))?.entries.get(name)?.isCorrection === true;
}

/** Gathers what the layers say of each command. */
export function draftsOf(layers: Layer[], report: Report): Draft[] {
  const ignored = new Set(ignoredIn(layers));
  const bySlug = new Map<string, Draft>();
  const parents = new Set<string>();
  for (const [name, entry] of layers.flatMap((layer) => [...layer.entries])) {
    if (ignored.has(name)) continue;
    const first = bySlug.get(slugOf(name));
    if (first && first.name !== name) {
      const message = `${name} and ${first.name} would both have the page "${slugOf(name)}".`;
      report({ id: 'duplicate-command', ...entry.origin, message, hint: 'Remove or rename one of them.' });
    }
    if (!first) bySlug.set(slugOf(name), { name, entries: [entry], hasSubcommands: false });
    checkCommandCount(bySlug.size, entry.origin.file);
    if (name.includes(' ')) parents.add(parentName(name));
  }
  const withArguments = layers.filter(({ entries }) =>
    [...entries.values()].some(({ metadata }) => metadata.arguments !== undefined),
  );
  const drafts = [...bySlug].map(([slug, { name, entries }]): Draft => {
    const written = layers.flatMap(
      (layer) => layer.entries.get(name) ?? patchBy(layer.pages.get(slug)) ?? [],
    );
    const page = layers.reduce<Document | undefined>(
      (under, layer) => overlay(under, layer.pages.get(slug)),
      undefined,
    );
    return {
      name,
      entries: [written[0] ?? entries[0], ...written.slice(1)],
      page,
      hasSubcommands: parents.has(name),
      isOnlyNamed: !withArguments.some(
        ({ entries }) => entries.has(name) && !entries.get(name)?.isCorrection,
      ),
    };
  });
  return drafts.sort((a, b) => compareText(a.name, b.name));
}

/** A page's front matter may correct another source's command. */
function patchBy(page: Document | undefined): Entry | undefined {
  const metadata = metadataIn(page?.frontMatter ?? {});
  return page && Object.keys(metadata).length > 0
    ? { metadata, origin: { file: page.file, line: 1 } }
    : undefined;
}

/** A later page replaces the text. One that has only front matter keeps the text beneath it. */
function overlay(under: Document | undefined, over: Document | undefined): Document | undefined {
  if (!under || !over) return under ?? over;
  const keepsText = over.text.trim() === '' && Object.keys(over.frontMatter).length > 0;
  return { ...(keepsText ? under : over), frontMatter: { ...under.frontMatter, ...over.frontMatter } };
}

/** A page's own return section wins, then the reply files, then `reply_schema`. */
function repliesOf({ name, slug, page, metadata, origin }: Command, layers: Layer[]): Replies | undefined {
  const ownSection = RETURN_SECTION.test(page?.text ?? '');
  const from = ownSection ? layers.findLastIndex((layer) => layer.pages.get(slug)?.text === page?.text) : 0;
  const written = layers.slice(ownSection ? from + 1 : 0).flatMap((layer) => layer.replies.get(name) ?? []);
  const schema = ownSection ? undefined : metadata.reply_schema;
  const replyIn = (protocol: keyof Replies): Passage | undefined => {
    const given = written.findLast((replies) => replies[protocol])?.[protocol];
    const text = !given && isData(schema) ? describeReplySchema(schema, protocol) : '';
    return text === '' ? given : { text, file: origin.file, line: origin.line ?? 1, path: AMONG_COMMANDS };
  };
  const [resp2, resp3] = [replyIn('resp2'), replyIn('resp3')];
  return (resp2 ?? resp3) && { resp2, resp3 };
}

/** A file's name may have a space, a hyphen or an underscore between two words. */
function methodsOf({ slug }: Command, layers: Layer[]): Command['methods'] {
  return layers.map(({ methods }) => methods.get(slug.replaceAll('_', '-'))).findLast(Boolean);
}

function reportOrphans(layers: Layer[], drafts: Draft[], ignored: string[], report: Report): void {
  const slugs = new Set(drafts.map(({ name }) => slugOf(name)));
  // A page that the finder doubted has a warning that says more.
  const doubted = layers.flatMap(({ passedOver }) => passedOver.filter(({ isDoubtful }) => isDoubtful));
  const warned = new Set(doubted.map(({ text }) => text));
  for (const [slug, { file, path }] of slugs.size === 0 ? [] : layers.flatMap(({ pages }) => [...pages])) {
    if (slugs.has(slug) || ignored.includes(slug) || warned.has(path)) continue;
    report({
      id: 'orphan-page',
      file,
      line: 1,
      message: `No command has the slug "${slug}", so this page is left out.`,
      hint:
        didYouMean(slug, slugs) ??
        `Add the command to the metadata, or name it in the config file: corrections: { NAME: { text: ${JSON.stringify(path)} } }`,
    });
  }
}

function guidesOf(written: Guide[]): Guide[] {
  const all = written.some(({ isProtocol }) => isProtocol) ? written : [ownProtocolPage(), ...written];
  return [...new Map(all.map((guide) => [guide.route, guide])).values()].sort((a, b) =>
    compareText(a.route, b.route),
  );
}

function creditsOf(layers: Layer[]): Credit[] {
  const credits = layers.flatMap(({ credit }) => credit ?? []);
  return [...new Map(credits.map((credit) => [JSON.stringify(credit), credit])).values()];
}
