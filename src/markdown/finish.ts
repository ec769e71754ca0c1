import { type Argument, tokensOf } from '../model/argument.ts';
import type { Command } from '../model/command.ts';
import { unique } from '../model/data.ts';
import type { Report } from '../model/diagnostic.ts';
import type { FinishedCommand, FinishedGuide, FinishedReference } from '../model/finished.ts';
import type { Guide, Reference } from '../model/reference.ts';
import { routes } from '../model/urls.ts';
import { anchorsOf } from './anchors.ts';
import { commandBody } from './body.ts';
import { createLinks, type Links } from './links/resolve.ts';
import { indexTargets } from './links/targets.ts';
import { parseMarkdown } from './parse.ts';
import { type Context, rewrite } from './rewrite.ts';

export interface FinishSettings {
  base: string;
  /** Off where only command pages are written. Guides can be linked to all the same. */
  guides: boolean;
}

/** Runs every rewrite on every page and on the Markdown in the metadata. */
export function finishReference(
  reference: Reference,
  settings: FinishSettings,
  report: Report,
): FinishedReference {
  const targets = indexTargets(reference);
  const anchors = new Map<Command | Guide, Set<string>>();
  const links = createLinks(reference, targets, {
    base: settings.base,
    anchorsOf(page) {
      const found =
        anchors.get(page) ??
        anchorsOf(
          parseMarkdown(
            bodyOf(
              page,
              contextOf(page, () => undefined),
            ),
          ),
        );
      anchors.set(page, found);
      return found;
    },
  });
  return {
    ...reference,
    commands: reference.commands.map((command) => finishCommand(command, contextOf(command, report, links))),
    guides: (settings.guides ? reference.guides : []).map((guide) =>
      finishGuide(guide, contextOf(guide, report, links)),
    ),
    compatibility: [],
    redirects: targets.redirects,
  };
}

function contextOf(page: Command | Guide, report: Report, links?: Links): Context {
  const shared = { links, report, reached: [] };
  if (!('slug' in page)) return { ...shared, page: { route: page.route }, ownWords: new Set() };
  const ownWords = new Set([page.name, ...tokensOf(page.arguments).map((token) => token.toUpperCase())]);
  return { ...shared, page: { route: routes.command(page.slug), command: page }, ownWords };
}

function bodyOf(page: Command | Guide, context: Context): string {
  return 'slug' in page ? commandBody(page, context) : rewrite(page.page, context);
}

function finishGuide(guide: Guide, context: Context): FinishedGuide {
  return { ...guide, body: bodyOf(guide, context), assets: assetsOf(context) };
}

function finishCommand(command: Command, context: Context): FinishedCommand {
  const place = {
    file: command.origin.file,
    line: command.origin.line ?? 1,
    path: command.page?.path ?? 'commands/_index.md',
  };
  const inline = (text: string, ownWords = context.ownWords): string =>
    /[`[<@{]/.test(text) ? rewrite({ ...place, text }, { ...context, ownWords }) : text;
  const finishArgument = (argument: Argument): Argument => ({
    ...argument,
    summary: argument.summary && inline(argument.summary),
    arguments: argument.arguments.map(finishArgument),
  });
  return {
    ...command,
    // The replacement is a command even where this one has a token of the same name.
    replacedBy: command.replacedBy && inline(asCode(command.replacedBy, context), new Set([command.name])),
    body: bodyOf(command, context),
    history: command.history.map(({ version, note }) => ({ version, note: inline(note) })),
    keySpecs: command.keySpecs.map((spec) => ({ ...spec, notes: spec.notes && inline(spec.notes) })),
    arguments: command.arguments.map(finishArgument),
    assets: assetsOf(context),
    mentions: unique(context.reached.flatMap(({ route }) => route ?? [])),
  };
}

/** Some sources give the bare name of the replacement. */
function asCode(text: string, { links }: Context): string {
  return links?.toCommand(text) ? `\`${text}\`` : text;
}

function assetsOf({ reached }: Context): FinishedGuide['assets'] {
  return [
    ...new Map(reached.flatMap(({ asset }) => (asset ? [[asset.route, asset] as const] : []))).values(),
  ];
}
