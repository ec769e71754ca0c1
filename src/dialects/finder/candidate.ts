import type { PageRule } from '../../model/account.ts';
import type { CmdrefError } from '../../model/diagnostic.ts';
import type { Document } from '../../model/document.ts';
import type { Block, Span } from '../pages/outline.ts';
import type { Form } from '../syntax-line/forms.ts';
import type { FoundSyntax } from '../syntax-line/rules.ts';
import type { Topic } from './topics.ts';

/** How a name is written: `JAR.PUT` or `jar.put`, `JARPUT`, `jarput`, or as any word is, `Jarput`. */
export type Spelling = 'dotted' | 'capitals' | 'lower case' | 'word';

/** A Markdown file that was opened to look for commands. */
export interface SourceFile {
  page: Document;
  /** The folder of pages that it lies in. Absent for a README or a guide. */
  folder?: string;
  /** What its name or its place says that it is. A stray lies outside the documentation. */
  kind: 'commands' | 'readme' | 'guide' | 'stray';
  /** It stands for a folder that has other pages. */
  isIndex: boolean;
  /** The entries of `layout.pages` that state a rule for it. */
  stated: PageRule[];
  /** Why it cannot be read. `page` is then only as much as could be made out. */
  fault?: CmdrefError;
}

/** Something that could be a command, and the evidence for the rules to judge. */
export type Candidate = PageCandidate | HeadingCandidate | RowCandidate;

interface Evidence {
  name: string;
  file: SourceFile;
  /** The line of the file that has the name. */
  line: number;
  spelling: Spelling;
  /** Its title with `*` for the name, such as "The * option". Empty for a name alone or with arguments. */
  wording: string;
  /** A syntax line that starts with its name. */
  syntax?: Form & Partial<Pick<FoundSyntax, 'rule'>>;
  /** Its text has a call of it: after a server's prompt, or only at the start of a line of code. */
  call?: 'prompted' | 'bare';
  hasText: boolean;
  /** What the column, the sentence, the heading or the file above it is about. */
  topic?: Topic;
  /** Candidates with the same key stand side by side: in one folder, under one heading, or in one list. */
  siblingKey: string;
  /** The same, more widely: in one folder of pages, at one depth of a file, or in the lists of a file. */
  cousinKey: string;
  /** The page or section that it lies in. */
  parent?: Candidate;
  children: Candidate[];
  /** A correction's `text` leads here. */
  isCorrected?: boolean;
}

/** A whole file. */
export interface PageCandidate extends Evidence {
  shape: 'page';
  isTitled: boolean;
  /** A title of its own is no command's name, as "Sets" is none. Absent if nothing lies in it. */
  isTitledInWords?: boolean;
  /** Its front matter has a title and keys such as `group` or `syntax`. */
  isDefined: boolean;
}

/** A heading and the text under it. */
export interface HeadingCandidate extends Evidence {
  shape: 'heading';
  heading: Block;
  /** Its place among the file's blocks. */
  index: number;
  /** The heading is itself the syntax line. */
  isSyntax: boolean;
  /** The heading as a syntax line, where its neighbours are. That is no evidence that it names a command. */
  syntaxByHabit?: Form;
  /** The heading names several commands, as `MIN / MAX` does. */
  isShared: boolean;
}

/** A row of a table, an item of a list, a line of aligned columns, or a syntax line with no heading. */
export interface RowCandidate
  extends
    Evidence,
    Pick<Row, 'text' | 'textRow' | 'group' | 'since' | 'support' | 'isOnlyCalled' | 'isNameUnclear'> {
  shape: 'row';
  /** Its column is headed "Command" or the like. */
  isInCommandColumn: boolean;
  /** The text shows it after arguments, as `GET` in `BITFIELD key GET`. */
  followsArguments: boolean;
  /** It is a block of its own, with the text around it. */
  standsAlone: boolean;
}

/** What is written in a row, before any name is read from it. */
export interface Row {
  /** The name, perhaps with arguments. */
  written: string;
  row: number;
  /** A syntax line from another cell. */
  syntax?: string;
  /** Markdown for its page, and the line of the file's text on which that starts. */
  text: string;
  textRow: number;
  /** The text says what it does, and is not only a remark. */
  isDescribed: boolean;
  /** What its own cell or list calls the group that it is in. */
  group?: string;
  since?: string;
  /** What a mark says. It is unclear where a "no" may be about something else. */
  support?: 'yes' | 'no' | 'unclear';
  /** The name stands only in an example, under a title in words. */
  isOnlyCalled?: boolean;
  /** Its words may be one name, a name with arguments, or a remark. */
  isNameUnclear?: boolean;
  /** The title of the name's column. */
  column?: string;
}

/** A command's part of a file that has several. */
export interface Section extends Span {
  candidate: HeadingCandidate;
  blocks: Block[];
  /** The nearest heading above it that is no command's. */
  above?: Block;
}
