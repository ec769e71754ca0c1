import { withoutPrompt } from '../../grammar/calls/prompt.ts';
import { commandName } from '../../model/command.ts';
import type { Document } from '../../model/document.ts';
import { slugOf } from '../../model/urls.ts';
import { textOf } from '../../text/data.ts';
import { stemOf } from '../layouts/layout.ts';
import { labelOf } from '../pages/labels.ts';
import {
  isCapitals,
  isDotted,
  isWrittenAsName,
  type KnownCommands,
  leadingName,
  loose,
  sharedName,
  subjectOf,
} from '../pages/names.ts';
import { type Block, outlineOf } from '../pages/outline.ts';
import { titleHeading, titlesOf } from '../pages/titles.ts';
import { readsAsSyntax } from '../syntax-line/call-or-syntax.ts';
import { isSentence } from '../syntax-line/forms.ts';
import { findSyntax } from '../syntax-line/rules.ts';
import type { PageCandidate, SourceFile } from './candidate.ts';
import { headingAsSyntax, readHeading } from './heading-name.ts';
import { callsIn, spellingOf, WELL_KNOWN } from './spelling.ts';
import { keysFor } from '../spellings/table.ts';

const GRAMMAR_KEYS = ['syntax_fmt', 'syntax', ...keysFor('arguments')];
/** With a title, any of these makes a page among the commands define a command of its own. */
const DEFINING_KEYS = [...GRAMMAR_KEYS, 'group', 'arity', 'since'];
const OPENS_WITH_A_WORD = /^\s*[A-Za-z_][\w.+-]*(\s|$)/;
const NUMBER_PREFIX = /^\d+[-_.]/;

type Naming = Pick<PageCandidate, 'name' | 'spelling' | 'wording'> & Partial<PageCandidate>;

/** The file's own name and that of the folder around it: `save` and `acl` for `acl/save.md`. */
interface FileName {
  own: string;
  folder?: string;
}

/** A whole file as a command's page. One that metadata or front matter names is not parsed for this. */
export function pageCandidate(file: SourceFile, known: KnownCommands): PageCandidate {
  const { page } = file;
  const [own = '', folder] = stemOf(page.path, file.folder ?? '')
    .split('/')
    .reverse();
  const fileName = { own, folder };
  const stated = nameInMetadata(page, fileName, known);
  const defined = nameInFrontMatter(file, fileName);
  const isSettled = file.folder !== undefined && stated !== undefined;
  const name = isSettled ? stated : defined;
  const naming: Naming =
    name === undefined ? nameInText(page, fileName) : { name, spelling: spellingOf(name), wording: '' };
  const around = page.path.split('/').slice(0, -1 - Number(/(index|readme)\.\w+$/i.test(page.path)));
  return {
    shape: 'page',
    file,
    line: 1,
    hasText: page.text.trim() !== '',
    isTitled: true,
    isDefined: defined !== undefined && !isSettled,
    topic: file.folder === undefined ? undefined : 'commands',
    siblingKey: around.join('/'),
    cousinKey: file.folder ?? around.join('/'),
    children: [],
    ...naming,
    name: isSettled ? naming.name : (known.find(naming.name) ?? naming.name),
  };
}

/** The metadata's name for a file: `eval-ro.md` is EVAL_RO's, and `acl/save.md` is not SAVE's. */
function nameInMetadata(page: Document, { own, folder }: FileName, known: KnownCommands): string | undefined {
  const byFile = known.find(own) ?? known.find(own.replace(NUMBER_PREFIX, ''));
  if (known.size === 0 || (byFile !== undefined && folder === undefined)) return byFile;
  const subjects = titlesOf(page).map(subjectOf);
  const byTitle = subjects.filter(isWrittenAsName).map(known.find).find(Boolean);
  const inFolder = folder === undefined ? undefined : known.find(`${folder} ${own}`);
  const isAnother = subjects.some((subject) => /^[A-Z._ -]+$/.test(subject) && loose(subject) !== loose(own));
  return byTitle ?? inFolder ?? (isAnother ? undefined : byFile);
}

function nameInFrontMatter(
  { page: { frontMatter }, kind }: SourceFile,
  fileName: FileName,
): string | undefined {
  const title = textOf(frontMatter.title) ?? '';
  const line = textOf(frontMatter.syntax_fmt ?? frontMatter.syntax);
  const byLine = line === undefined ? undefined : nameOfLine(line, [subjectOf(title)], fileName);
  const hasAny = (keys: string[]): boolean => keys.some((key) => key in frontMatter);
  // A guide may have a `group` too.
  const mayDefine = hasAny(kind === 'commands' || isWrittenAsName(title) ? DEFINING_KEYS : GRAMMAR_KEYS);
  if (title === '' || !mayDefine) return byLine;
  const name = commandName(title);
  const isFilesName =
    slugOf(name) === slugOf(fileName.own.normalize()) ||
    (isCapitals(title) && loose(name) === loose(fileName.own));
  return isFilesName ? name : (byLine ?? (hasAny(GRAMMAR_KEYS) ? name : undefined));
}

function nameInText(page: Document, fileName: FileName): Naming {
  const { lines, blocks } = outlineOf(page);
  const title = titleHeading(page);
  const subjects = titlesOf(page).map(subjectOf);
  const body = blocks.filter((block) => block !== title);
  const common = {
    line: title && page.frontMatter.title === undefined ? page.line + title.from : 1,
    isTitled: subjects.length > 0,
  };

  const lead = leadOf(body, fileName);
  const line = findSyntax(lines, lead, (text) => OPENS_WITH_A_WORD.test(text));
  const byLine = line && nameOfLine(line.text, subjects, fileName);
  const inTitle = title && readHeading(title, lines, lead);
  let naming: Naming;
  if (inTitle?.isSyntax && inTitle.syntax) naming = inTitle;
  else if (line && byLine)
    naming = { name: byLine, spelling: spellingOf(line.text), wording: '', syntax: line };
  else naming = nameInTitle(page, subjects, fileName);
  // In `hsize.md`, the title "hsize name" is a syntax line.
  const [subject = ''] = subjects;
  const isLine = /^\* [a-z]/.test(naming.wording) && naming.spelling !== 'word' && readsAsSyntax(subject);
  if (title && isLine && !isSentence(subject) && !/command/.test(subject))
    naming = { ...naming, wording: '', syntax: headingAsSyntax(title, lines) };
  const { spelling, wording, syntax } = naming;
  const name = syntax ? naming.name : nameAsCalled(naming.name, lines);
  return { ...common, name, spelling, wording, syntax, call: callsIn(body, lines)(name) };
}

/** A title may be the file's name in capitals: `CONFIG-SET`, where the examples call `CONFIG SET`. */
function nameAsCalled(name: string, lines: string[]): string {
  if (!name.includes('-')) return name;
  const calls = lines.flatMap((line) => withoutPrompt(line) ?? []);
  const isCalled = (spelled: string): boolean =>
    calls.some((call) => `${call.toUpperCase()} `.startsWith(`${spelled} `));
  return [name, name.replace('-', ' ')].find(isCalled) ?? name;
}

/** The blocks up to the first heading that names something else, less those that repeat the file's name. */
function leadOf(body: Block[], { own }: FileName): Block[] {
  const nameIn = ({ kind, text }: Block): string | undefined =>
    kind === 'heading' && !labelOf(text) ? leadingName(subjectOf(text)) : undefined;
  const isOwn = (block: Block): boolean =>
    nameIn(block) !== undefined && loose(subjectOf(block.text)) === loose(own);
  const end = body.findIndex(
    (block) => nameIn(block) !== undefined && loose(nameIn(block) ?? '') !== loose(own),
  );
  // Where other names follow, a heading with the file's name starts only the first of many sections.
  return end === -1 ? body.filter((block) => !isOwn(block)) : body.slice(0, end);
}

/** The words of a syntax line that a title or the file's name has too. `add.md` may hold BF.ADD. */
function nameOfLine(line: string, subjects: string[], { own, folder }: FileName): string | undefined {
  const titles = [...subjects, `${folder ?? ''} ${own}`.trim(), own];
  const shared = titles.flatMap((title) => sharedName(line, title) ?? []);
  const [longest] = shared.sort((a, b) => b.length - a.length);
  const [first = ''] = line.trim().split(/[\s[<]/, 1);
  const isShortened = isDotted(first) && loose(first).endsWith(`-${loose(own)}`);
  return longest ?? (isShortened ? commandName(first) : undefined);
}

/** With no syntax line: the file's name as the title writes it, or a title in capitals, or the file's name alone. */
function nameInTitle(page: Document, subjects: string[], { own, folder = '' }: FileName): Naming {
  const stem = own.replace(NUMBER_PREFIX, '');
  for (const subject of subjects) {
    const written = writtenIn(subject, `${folder} ${stem}`) ?? writtenIn(subject, stem);
    if (written === undefined) continue;
    const wording = subject === written ? '' : subject.replace(written, '*');
    return { name: commandName(written), spelling: spellingOf(written), wording };
  }
  const [title] = subjects;
  if (title !== undefined && isWrittenAsName(title))
    return { name: commandName(title), spelling: spellingOf(title), wording: '' };
  const inCapitals = writtenIn(page.text, stem.toUpperCase(), '');
  const name = WELL_KNOWN.find(stem) ?? commandName(inCapitals ?? stem.replace('-', ' '));
  return { name, spelling: title === undefined ? spellingOf(stem) : 'word', wording: title ?? '' };
}

/** How a text writes a file's name: "ACL CAT" for `acl-cat`. */
function writtenIn(text: string, stem: string, flags = 'i'): string | undefined {
  const words = stem.match(/[a-z\d]+/gi);
  if (!words || /[^\w .-]/.test(stem)) return undefined;
  return new RegExp(`(?<![\\w.-])${words.join('[ ._-]{1,2}')}(?![\\w-]|\\.\\w)`, flags).exec(text)?.[0];
}
