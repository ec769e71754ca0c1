import { excessOf } from '../../model/argument.ts';
import type { Command, KeySpec } from '../../model/command.ts';
import { type Data, isData, listOf, textOf, unique, withoutEmpty } from '../../text/data.ts';
import { CmdrefError, type Place, type Report } from '../../model/diagnostic.ts';
import type { Document } from '../../model/document.ts';
import { routes, slugOf } from '../../model/urls.ts';
import { docsPage } from '../../system/paths.ts';
import { aliasesOf } from '../pages/aliases.ts';
import { groupId } from './groups.ts';
import { metadataSchema, type WrittenKeySpec, type WrittenMetadata } from './metadata-schema.ts';
import { misspellingsIn } from './misspellings.ts';
import { withPlainValues } from './loose-values.ts';
import { whatItTakes } from './what-it-takes.ts';
import type { Draft } from './draft.ts';

// A name becomes a folder, a URL and a man page, so it holds nothing that means something there.
const NAME = /^[\p{L}\p{N}_][\p{L}\p{N}_ .:+-]{0,99}$/u;

/** Merges and validates a command's metadata. After this, nothing asks where it came from. */
export function toCommand(draft: Draft, report: Report): Command {
  const { name, entries, page } = draft;
  const { origin } = entries[0];
  if (!NAME.test(name)) {
    const hint =
      'A name has up to 100 letters, digits, spaces and _ . : + -, and starts with a letter or digit.';
    throw new CmdrefError({
      id: 'invalid-metadata',
      ...origin,
      message: `"${name}" cannot be a command's name.`,
      hint,
    });
  }
  const merged = withoutEmpty(entries.reduce<Data>((all, { metadata }) => ({ ...all, ...metadata }), {}));
  // Arguments in a string are a syntax line, which has a reader of its own.
  const structured = typeof merged.arguments === 'string' ? { ...merged, arguments: undefined } : merged;
  const written = validate(name, structured, entries, report);
  const plain = withPlainValues(merged);
  const own = { ...page?.frontMatter, ...plain };
  const takes = whatItTakes(withoutSilentCorrection(draft), written, own, report);
  const summary = written.summary ?? textOf(own.description) ?? '';
  const group = groupId(written.group ?? 'other');
  const aclCategories = unique(
    (written.acl_categories ?? []).map((category) => `@${category.toLowerCase().replace(/^@/, '')}`),
  );
  return {
    name,
    slug: slugOf(name),
    summary,
    group,
    module: written.module,
    since: written.since,
    complexity: written.complexity,
    arity: written.arity,
    ...takes,
    hidden: takes.container || name.endsWith(' HELP') || own.hidden === true,
    deprecated:
      written.deprecated_since !== undefined ||
      (written.doc_flags ?? []).some((flag) => /^deprecated$/i.test(flag)),
    deprecatedSince: written.deprecated_since,
    replacedBy: written.replaced_by,
    history: (written.history ?? []).map(([version, note]) => ({ version, note })),
    flags: unique((written.command_flags ?? []).map((flag) => flag.toLowerCase())),
    aclCategories,
    keySpecs: (written.key_specs ?? []).map(toKeySpec),
    metadata: {
      ...plain,
      ...takes.metadata,
      ...(written.group !== undefined && { group }),
      ...(written.acl_categories && { acl_categories: aclCategories }),
    },
    aliases: page ? aliasesOf(page, routes.command(slugOf(name)), report) : [],
    origin,
    page: pageOf(draft),
  };
}

/** Metadata with no arguments says that there are none. A correction of only the summary says no such thing. */
function withoutSilentCorrection(draft: Draft): Draft {
  const [first, ...later] = draft.entries;
  const kept = later.filter(({ isCorrection, metadata }) => !isCorrection || 'arguments' in metadata);
  return { ...draft, entries: [first, ...kept] };
}

/** A line that a correction replaces must not come back in the front matter that is written. */
export function pageOf({ page, entries }: Draft): Document | undefined {
  const isCorrected = entries.some(({ isCorrection, metadata }) => isCorrection && 'arguments' in metadata);
  if (!page || !isCorrected) return page;
  const { syntax, syntax_fmt, arguments_unknown, arity, ...frontMatter } = page.frontMatter;
  return { ...page, frontMatter };
}

function validate(name: string, merged: Data, entries: Draft['entries'], report: Report): WrittenMetadata {
  const placeOf = (path: (string | number)[]): Place => {
    const entry = entries.findLast(({ metadata }) => String(path[0]) in metadata) ?? entries[0];
    return entry.placeOf?.(path) ?? entry.origin;
  };
  const excess = excessOf(listOf(merged.arguments), (part) => (isData(part) ? listOf(part.arguments) : []));
  if (excess)
    throw new CmdrefError({ id: 'limit', ...placeOf(['arguments']), message: `${name}: ${excess}` });

  for (const { path, written, meant } of misspellingsIn(merged)) {
    report({
      id: 'misspelled-metadata',
      ...placeOf(path),
      message: `${name}: "${written}" means nothing to cmdref.`,
      hint: `Did you mean ${meant}?`,
    });
  }
  const result = metadataSchema.safeParse(merged);
  if (result.success) return result.data;
  throw new CmdrefError(
    result.error.issues.map(({ path, message }) => {
      const steps = path.filter((step) => typeof step !== 'symbol');
      const field = steps
        .map((step) => (typeof step === 'number' ? `[${step}]` : `.${step}`))
        .join('')
        .slice(1);
      const hint = `See ${docsPage('metadata')}.`;
      return { id: 'invalid-metadata', ...placeOf(steps), message: `${name}: ${field} ${message}.`, hint };
    }),
  );
}

function toKeySpec({ begin_search: begin, find_keys: find, notes, ...flags }: WrittenKeySpec): KeySpec {
  const { index = 1, keyword = '', startfrom: startFrom = 1 } = begin?.spec ?? {};
  const {
    lastkey: lastKey = 0,
    keystep: step = 1,
    limit = 0,
    keynumidx = 0,
    firstkey = 1,
  } = find?.spec ?? {};
  const spec: KeySpec = {
    begin: { type: 'unknown' },
    find: { type: 'unknown' },
    flags: Object.keys(flags)
      .filter((flag) => flags[flag] === true)
      .sort(),
    notes,
  };
  if (begin?.type === 'index') spec.begin = { type: 'index', index };
  if (begin?.type === 'keyword') spec.begin = { type: 'keyword', keyword, startFrom };
  if (find?.type === 'range') spec.find = { type: 'range', lastKey, step, limit };
  if (find?.type === 'keynum')
    spec.find = { type: 'keynum', countIndex: keynumidx, firstKey: firstkey, step };
  return spec;
}
