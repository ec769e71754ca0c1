// What the rewrites make of one command or guide.
import { type Argument, everyNode, tokensOf } from '../model/argument.ts';
import type { Command } from '../model/command.ts';
import type { Report } from '../model/diagnostic.ts';
import { AMONG_COMMANDS, type Passage } from '../model/document.ts';
import type { FinishedCommand, FinishedGuide } from '../model/finished.ts';
import { LIMITS } from '../model/limits.ts';
import type { Guide } from '../model/reference.ts';
import { routes } from '../model/urls.ts';
import { isUnreleased } from '../model/version.ts';
import { type Data, textOf, unique } from '../text/data.ts';
import { anchorsOf } from './anchors.ts';
import { commandBody } from './body.ts';
import { noteOf } from './callouts.ts';
import type { Links } from './links/resolve.ts';
import { isUnparsable, parseMarkdown, parseToChange } from './parse.ts';
import { type Context, rewrite } from './rewrite.ts';

export type Page = Command | Guide;

export function contextOf(page: Page, report: Report, links?: Links): Context {
  const shared = { links, report, reached: [] };
  if (!('slug' in page)) return { ...shared, page: { route: page.route }, ownWords: new Set() };
  const ownWords = new Set([page.name, ...tokensOf(page.arguments).map((token) => token.toUpperCase())]);
  return { ...shared, page: { route: routes.command(page.slug), command: page }, ownWords };
}

/** Links are off, so a page's anchors depend on no other page. */
export function anchorsOn(page: Page): string[] {
  const context = contextOf(page, () => undefined);
  return [...anchorsOf(parseMarkdown(bodyOf(page, context)))];
}

function bodyOf(page: Page, context: Context): string {
  return 'slug' in page ? commandBody(page, context) : rewrite(page.page, context);
}

export function finishGuide(guide: Guide, context: Context): Omit<FinishedGuide, keyof Guide> {
  const banner = bannerOf(guide.page.frontMatter, guide.page, context);
  const body = bodyOf(guide, context);
  return { body: banner ? `${noteOf(banner)}\n\n${body}` : body, assets: assetsOf(context) };
}

export function finishCommand(
  command: Command,
  context: Context,
): Omit<FinishedCommand, keyof Command> & Partial<Command> {
  const place = {
    file: command.origin.file,
    line: command.origin.line ?? 1,
    path: command.page?.path ?? AMONG_COMMANDS,
  };
  // Whole pages show each of these texts in a list, with one more for each argument around an argument.
  const inline = (text: string, lists = 1, ownWords = context.ownWords): string => {
    if (isTooDeepIn(lists, text)) {
      const message = `${command.name} has a text in its metadata that is nested past the limit of ${LIMITS.markdownLevels} levels.`;
      context.report({ id: 'limit', file: place.file, line: place.line, message });
      return '';
    }
    return /[`[<@{]/.test(text) ? rewrite({ ...place, text }, { ...context, ownWords }) : text;
  };
  const finishArgument = (argument: Argument, lists: number): Argument => ({
    ...argument,
    summary: argument.summary && inline(argument.summary, lists),
    arguments: argument.arguments.map((inner) => finishArgument(inner, lists + 1)),
  });
  const ownBanner = bannerOf(
    { ...command.page?.frontMatter, ...command.metadata },
    command.page ?? place,
    context,
  );
  return {
    // The replacement is a command even where this one has a token of the same name.
    replacedBy: command.replacedBy && inline(asCode(command.replacedBy, context), 1, new Set([command.name])),
    banner: [...noticesOf(command), ...(ownBanner ? [ownBanner] : [])].join('\n\n') || undefined,
    body: bodyOf(command, context),
    history: command.history.map(({ version, note }) => ({ version, note: inline(note) })),
    // Most of these hold no text, and need not be remembered twice.
    ...(command.keySpecs.some(({ notes }) => notes) && {
      keySpecs: command.keySpecs.map((spec) => ({ ...spec, notes: spec.notes && inline(spec.notes) })),
    }),
    ...(everyNode(command.arguments).some(({ summary }) => summary) && {
      arguments: command.arguments.map((argument) => finishArgument(argument, 1)),
    }),
    assets: assetsOf(context),
    mentions: unique(context.reached.flatMap(({ route }) => route ?? [])),
  };
}

/** Whether a text is past the parser's limits once it is an item inside so many lists. */
function isTooDeepIn(lists: number, text: string): boolean {
  const item = '- '.repeat(lists) + text;
  // A mark opens two levels at most, and most texts have too few to be worth a parse.
  const marks = item.replace(/[a-z ]+/gi, '');
  if (marks.length < LIMITS.markdownLevels / 3) return false;
  try {
    parseToChange(item);
    return false;
  } catch (error) {
    if (isUnparsable(error)) return true;
    throw error;
  }
}

/** Why a reader's server may lack the command. */
function noticesOf({ since, flags }: Command): string[] {
  return [
    ...(since && isUnreleased(since) ? ['Unreleased: no released version has this command yet.'] : []),
    ...(flags.includes('only_sentinel') ? ['Only Sentinel has this command.'] : []),
  ];
}

/** A notice that Hugo's Redis theme puts above a page's text. */
function bannerOf(
  { bannerText }: Data,
  { file, path }: Omit<Passage, 'text'>,
  context: Context,
): string | undefined {
  const text = textOf(bannerText)?.trim();
  return text ? rewrite({ text, file, path, line: 1 }, context) : undefined;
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
