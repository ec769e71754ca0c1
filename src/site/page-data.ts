import type { ShortExample } from '../grammar/calls/short-example.ts';
import type { Explanation, Lender } from '../model/explanation.ts';
import type { Confirmation, FinishedCommand } from '../model/finished.ts';
import type { Matrix } from '../model/matrix.ts';
import type { Credit, Group } from '../model/reference.ts';
import type { Support } from '../model/support.ts';

/** What every page of one site shares. */
export interface Site {
  title: string;
  /** The language of the source's text, such as `en` or `zh-Hans`. */
  lang: string;
  base: string;
  /** The origin. */
  url?: string;
  /** It is opened from a folder, with no server. */
  offline?: boolean;
  /** The maintainer's own markup. */
  head?: string;
  footer?: string;
  /** Routes. */
  assets: { style: string; script: string; early: string; icon: string; ownStyle?: string; logo?: string };
  navigation: Link[];
  /** It has versions or servers to choose from. */
  hasPicker: boolean;
  links: { label: string; href: string }[];
  credits: (Omit<Credit, 'notice'> & { hasNotice: boolean })[];
}

export interface Link {
  label: string;
  route: string;
  /** Inline Markdown. */
  note?: string;
  deprecated?: boolean;
  children?: Link[];
}

export interface Sidebar {
  heading: Link;
  links: Link[];
  /** Leads to the rest, where there are too many to list. */
  more?: Link;
}

/** One command in a list. */
export interface Row extends Link {
  since?: string;
  module?: string;
  hidden: boolean;
  /** Inline Markdown. */
  replacedBy?: string;
  categories: string[];
}

export interface Section {
  id: string;
  title: string;
  route?: string;
  rows: Row[];
}

interface PageBase {
  route: string;
  title: string;
  description?: string;
  /** The page's own text, finished. */
  markdown?: string;
  confirmed?: Confirmation[];
  sidebar?: Sidebar;
  breadcrumbs?: Link[];
  sourceUrl?: string;
  editUrl?: string;
  /** No list has it, and search engines are asked to leave it out. */
  unlisted?: boolean;
}

export interface CommandPage extends PageBase {
  kind: 'command';
  command: Omit<
    FinishedCommand,
    'metadata' | 'origin' | 'page' | 'replies' | 'body' | 'assets' | 'mentions' | 'methods'
  >;
  /** The pages that its text points to for its options. */
  lenders: Lender[];
  /** How it behaves in a cluster. */
  cluster?: string;
  /** The source maps it to client libraries' methods. */
  hasMethods: boolean;
  subcommands: Row[];
  related: Row[];
  support: Support[];
}

export interface CompatibilityPage extends PageBase, Omit<Matrix, 'method'> {
  kind: 'compatibility';
}

export interface HomePage extends PageBase {
  kind: 'home';
  total: number;
  groups: (Group & { count: number; bestKnown: Link[] })[];
  guides: Link[];
}

export interface IndexPage extends PageBase {
  kind: 'index';
  sections: Section[];
  categories: string[];
}

export interface ListingPage extends PageBase {
  kind: 'listing';
  sections: Section[];
}

export interface DirectoryPage extends PageBase {
  kind: 'directory';
  links: Link[];
}

export interface GuidePage extends PageBase {
  kind: 'guide';
  children: Link[];
}

export interface RedirectPage extends PageBase {
  kind: 'redirect';
  to: string;
}

interface NotFoundPage extends PageBase {
  kind: 'not-found';
}

/** All that a template is given, as plain data: equal data means equal HTML. */
export type Page =
  | CommandPage
  | CompatibilityPage
  | HomePage
  | IndexPage
  | ListingPage
  | DirectoryPage
  | GuidePage
  | RedirectPage
  | NotFoundPage;

export interface TocEntry {
  id: string;
  text: string;
  depth: number;
}

/** A page's Markdown as HTML. */
export interface Body {
  /** What comes before the first section. */
  lead: string;
  sections: string;
  toc: TocEntry[];
  ids: Set<string>;
  passages: TextPassage[];
  fields: DefinedField[];
  command?: CommandText;
}

/** A field or a setting that a page defines in a list, a table or a heading. */
export interface DefinedField {
  name: string;
  anchor: string;
  /** The first sentence of its meaning. */
  text: string;
}

export type SectionKind = 'arguments' | 'reply' | 'examples' | 'see-also' | 'aside' | 'other';

export interface TextPassage {
  anchor: string;
  kind: SectionKind;
  heading: string;
  text: string;
  code: string;
}

/** What was found in a command's text. */
export interface CommandText {
  explanations: Explanation[];
  /** The ids of the arguments whose anchor is at something that tells of them. */
  told: string[];
  /** Anchors of arguments that the text has no place for. */
  leftOver: string[];
  replyAnchor?: string;
  example?: ShortExample;
  exampleAnchor?: string;
  /** The addresses in its "See also". */
  seeAlso: string[];
}

export interface PageLocals {
  site: Site;
  page: Page;
  body: Body;
  /** One line of finished Markdown as HTML. */
  inline: (markdown: string) => string;
  /** The address of a route on this site. */
  to: (route: string) => string;
}
