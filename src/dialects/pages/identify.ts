import { commandName } from '../../model/command.ts';
import type { Document } from '../../model/document.ts';
import { slugOf } from '../../model/urls.ts';
import { textOf } from '../../text/data.ts';
import { labelOf } from './labels.ts';
import {
  isCapitals,
  isDotted,
  isWrittenAsName,
  type KnownCommands,
  leadingName,
  loose,
  sharedName,
  subjectOf,
} from './names.ts';
import { type Block, outlineOf, titleBlock } from './outline.ts';
import { findSections, type Section } from './sections.ts';
import { findSyntax, isShellUsage } from './syntax-line.ts';

/** What a Markdown file is about. With no name and no sections, it is about no command. */
export interface Identity {
  /** The command whose page it is. */
  name?: string;
  /** What says so: the metadata has the name, or else the page defines it. */
  by?: 'metadata' | 'front matter' | 'text';
  /** The commands that share it. */
  sections: Section[];
}

/** With a title, any of these makes a page define a command of its own. */
const DEFINING_KEYS = ['group', 'arguments', 'arity', 'syntax_fmt', 'syntax', 'since'];
const GRAMMAR_KEYS = ['syntax_fmt', 'syntax', 'arguments'];
const CAPITAL_HEADING = /^#{1,6} +\W{0,3}[A-Z_][A-Z._]/gm;

/** `stem` is the file's path in the folder of pages, less its ending and a final `/index`. */
export function identify(page: Document, stem: string, known: KnownCommands): Identity {
  const byMetadata = knownName(page, stem, known);
  const name = byMetadata ?? definedName(page, stem);
  if (name !== undefined) {
    const by = byMetadata ? 'metadata' : 'front matter';
    // A file named after a container may hold its subcommands. An option's heading is no such thing.
    const mayShare = (page.text.match(CAPITAL_HEADING)?.length ?? 0) > 1;
    const others = (mayShare ? findSections(outlineOf(page), known) : []).filter(
      (section) => section.isEvident && section.name !== name,
    );
    const holdsSubcommands = others.some((section) => section.name.startsWith(`${name} `));
    if (!holdsSubcommands) return { name, by, sections: [] };
    // Under a title such as "Cluster", the rest is an article, and not the container's page.
    const isArticle = by === 'metadata' && titlesOf(page).some((title) => !isWrittenAsName(title));
    return isArticle ? { sections: findSections(outlineOf(page), known) } : { name, by, sections: others };
  }

  const sections = findSections(outlineOf(page), known);
  const own = nameInText(page, stem, sections);
  if (own === undefined) return { sections };
  const described = known.find(own);
  return { name: described ?? own, by: described ? 'metadata' : 'text', sections: [] };
}

/** The title in the front matter, then the one in the text. */
export function titlesOf(page: Document): string[] {
  const { command, title, sidebar_label: label } = page.frontMatter;
  const heading = /^(#|===)/m.test(page.text) ? titleBlock(outlineOf(page)) : undefined;
  const isPeer = ({ depth, text }: Block): boolean => depth === heading?.depth && !labelOf(text);
  // The first of several sections is no title.
  const isTitle =
    heading && isPeer(heading) && (heading.depth === 1 || outlineOf(page).blocks.filter(isPeer).length === 1);
  const written = [command, title, isTitle ? heading.text : undefined, label];
  return written.flatMap((value) => textOf(value) ?? []);
}

function knownName(page: Document, stem: string, known: KnownCommands): string | undefined {
  const [fileName = '', folder] = stem.split('/').reverse();
  const byFile = known.find(fileName) ?? known.find(fileName.replace(/^\d+[-_.]/, ''));
  if (known.size === 0 || (byFile !== undefined && folder === undefined)) return byFile;
  // In a group's folder, `acl/save.md` is not the page of SAVE.
  const subjects = titlesOf(page).map(subjectOf);
  const byTitle = subjects.filter(isWrittenAsName).map(known.find).find(Boolean);
  const inFolder = folder === undefined ? undefined : known.find(`${folder} ${fileName}`);
  const isAnother = subjects.some(
    (subject) => /^[A-Z._ -]+$/.test(subject) && loose(subject) !== loose(fileName),
  );
  return byTitle ?? inFolder ?? (isAnother ? undefined : byFile);
}

function definedName({ frontMatter }: Document, stem: string): string | undefined {
  const title = textOf(frontMatter.title) ?? '';
  const fileName = stem.slice(stem.lastIndexOf('/') + 1);
  const line = textOf(frontMatter.syntax_fmt ?? frontMatter.syntax);
  const byLine = line === undefined ? undefined : nameOfLine(line, [subjectOf(title)], stem);
  if (title === '' || !DEFINING_KEYS.some((key) => key in frontMatter)) return byLine;
  const name = commandName(title);
  // A title that is not the file's name is a heading, unless the page is plainly a command's.
  if (slugOf(name) === slugOf(fileName.normalize()) || (isCapitals(title) && loose(name) === loose(fileName)))
    return name;
  return byLine ?? (GRAMMAR_KEYS.some((key) => key in frontMatter) ? name : undefined);
}

/** The name of a page that has no metadata: its title or its file's name, where its syntax agrees. */
function nameInText(page: Document, stem: string, sections: Section[]): string | undefined {
  const outline = outlineOf(page);
  const title = titleBlock(outline);
  const [first, ...others] = sections;
  const isTitle = first !== undefined && first.heading === title;
  const areParts = others.every(({ heading }) => heading.depth > (title?.depth ?? 0));
  if (isTitle && first.isEvident && areParts) return first.name;

  const fileName = stem.slice(stem.lastIndexOf('/') + 1);
  if (first?.isEvident && sections.every(({ name }) => loose(name) === loose(fileName))) return first.name;

  const subjects = titlesOf(page).map(subjectOf);
  const end = (isTitle ? others[0] : first)?.from ?? Infinity;
  const lead = outline.blocks.filter((block) => block !== title && block.from < end);
  const line = findSyntax(outline.lines, lead, (text) => /^\s*[A-Za-z_][\w.+-]*(\s|$)/.test(text));
  if (line && isShellUsage(line.text)) return undefined;
  const byLine = line && nameOfLine(line.text, subjects, stem);
  if (byLine && (line.labelled || isWrittenAsName(line.text.split(/\s/, 1)[0] ?? ''))) return byLine;
  if (others.length > 0) return undefined;

  // With no syntax, the title, the file's name and the text must all agree.
  const names = [...subjects.map(leadingName), isDotted(fileName) ? commandName(fileName) : undefined];
  const inText = outline.blocks.filter((block) => block !== title);
  const isUsed = (name: string): boolean =>
    isDotted(name) ||
    page.text.includes(`\`${name}\``) ||
    inText.some(({ kind, text }) => (kind === 'code' && text.includes(name)) || labelOf(text) === 'syntax');
  return names.find((name) => name && [fileName, stem].map(loose).includes(loose(name)) && isUsed(name));
}

function nameOfLine(line: string, subjects: string[], stem: string): string | undefined {
  const parts = stem.split('/');
  const fileName = parts.at(-1) ?? '';
  const shared = [...subjects, parts.slice(-2).join(' '), fileName].map((title) => sharedName(line, title));
  // `add.md` may hold BF.ADD.
  const [first = ''] = line.trim().split(/[\s[<]/, 1);
  const isShortened = isDotted(first) && loose(first).endsWith(`-${loose(fileName)}`);
  const longest = shared.filter((name) => name !== undefined).sort((a, b) => b.length - a.length)[0];
  return longest ?? (isShortened ? commandName(first) : undefined);
}
