import { type Command, compareText, type Replies } from '../../model/command.ts';
import { isData, unique } from '../../text/data.ts';
import type { Report } from '../../model/diagnostic.ts';
import type { Document, Passage } from '../../model/document.ts';
import { didYouMean } from '../../text/near-match.ts';
import type { Credit, Guide, Reference } from '../../model/reference.ts';
import { segment, slugOf } from '../../model/urls.ts';
import { sortIntoGroups } from './groups.ts';
import { withModules } from './modules.ts';
import { guideOf } from '../pages/guides.ts';
import type { Layer } from '../layer.ts';
import { checkCommandCount } from '../spellings/metadata-file.ts';
import { metadataIn } from '../spellings/front-matter.ts';
import { ownProtocolPage } from '../pages/protocol-page.ts';
import { describeReplySchema } from './reply-schema.ts';
import type { Draft } from './to-command.ts';
import { validCommands, type Wanted, writtenGroup } from './valid-commands.ts';

const RETURN_SECTION = /^(@(return|reply)\s*$|#{1,3} +(Return|Repl(y|ies)|RESP[23])\b)/im;

/** Lays each source over the ones before it and gives the one model. */
export function mergeLayers(
  layers: Layer[],
  options: { guides: boolean; wanted?: Wanted },
  report: Report,
): Reference {
  const drafts = draftsOf(layers, report);
  const exhaustive = layers.findLast((layer) => layer.exhaustive);
  const exists = ({ name }: Draft): boolean => exhaustive?.entries.has(name) ?? true;
  const valid = validCommands(drafts.filter(exists), layers, options.wanted, report);
  const described = new Map(layers.flatMap((layer) => [...layer.groups]));
  const { commands, groups } = sortIntoGroups(
    valid.map((command) => ({ ...command, replies: repliesOf(command, layers) })),
    new Map(drafts.map((draft) => [draft.name, writtenGroup(draft)])),
    described,
  );
  const kept = new Set(commands.map(({ name }) => name));
  const strays = strayPages(layers, drafts, report);
  const first = layers.find((layer) => layer.upstream);
  return {
    title: layers.findLast((layer) => layer.title)?.title,
    commands: withModules(commands, groups, described),
    groups,
    guides: guidesOf([...(options.guides ? strays : []), ...layers.flatMap((layer) => layer.guides)]),
    omitted: drafts.filter(({ name }) => !kept.has(name)).map(({ name }) => slugOf(name)),
    files: unique(layers.flatMap((layer) => layer.files)),
    upstream: first?.upstream,
    partial: first?.partial ?? false,
    credits: creditsOf(layers),
  };
}

function draftsOf(layers: Layer[], report: Report): Draft[] {
  const bySlug = new Map<string, Draft>();
  const parents = new Set<string>();
  for (const [name, entry] of layers.flatMap((layer) => [...layer.entries])) {
    const first = bySlug.get(slugOf(name));
    if (first && first.name !== name) {
      const message = `${name} and ${first.name} would both have the page "${slugOf(name)}".`;
      report({ id: 'duplicate-command', ...entry.origin, message, hint: 'Remove or rename one of them.' });
    }
    if (!first) bySlug.set(slugOf(name), { name, entries: [entry], hasSubcommands: false });
    checkCommandCount(bySlug.size, entry.origin.file);
    if (name.includes(' ')) parents.add(name.slice(0, name.lastIndexOf(' ')));
  }
  const drafts = [...bySlug].map(([slug, { name, entries }]): Draft => {
    const written = layers.flatMap((layer) => {
      const page = layer.pages.get(slug);
      const patch = page && { metadata: metadataIn(page.frontMatter), origin: { file: page.file, line: 1 } };
      return layer.entries.get(name) ?? (patch && Object.keys(patch.metadata).length > 0 ? patch : []);
    });
    const page = layers.reduce<Document | undefined>(
      (under, layer) => overlay(under, layer.pages.get(slug)),
      undefined,
    );
    return {
      name,
      entries: [written[0] ?? entries[0], ...written.slice(1)],
      page,
      hasSubcommands: parents.has(name),
    };
  });
  return drafts.sort((a, b) => compareText(a.name, b.name));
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
    return text === ''
      ? given
      : { text, file: origin.file, line: origin.line ?? 1, path: 'commands/_index.md' };
  };
  const [resp2, resp3] = [replyIn('resp2'), replyIn('resp3')];
  return (resp2 ?? resp3) && { resp2, resp3 };
}

/** Pages that belong to no command. A larger site keeps articles among them; elsewhere it is a slip. */
function strayPages(layers: Layer[], drafts: Draft[], report: Report): Guide[] {
  const slugs = new Set(drafts.map(({ name }) => slugOf(name)));
  if (slugs.size === 0) return [];
  return layers.flatMap((layer) =>
    [...layer.pages].flatMap(([slug, page]) => {
      if (slugs.has(slug)) return [];
      if (layer.partial && 'title' in page.frontMatter)
        return [guideOf(page, `/docs/${segment(slug)}/`, report)];
      const hint =
        didYouMean(slug, slugs) ??
        'Add the command to the metadata, or give the page a title and a group, or remove it.';
      report({
        id: 'orphan-page',
        file: page.file,
        line: 1,
        message: `No command has the slug "${slug}", so this page is left out.`,
        hint,
      });
      return [];
    }),
  );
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
