import type { Reasoning } from './account.ts';

/** Markdown, and where it was written. */
export interface Passage {
  text: string;
  /** The file as diagnostics name it. */
  file: string;
  /** The line of `file` on which the text starts. */
  line: number;
  /** The path inside the source from which relative links start. */
  path: string;
}

/** The `path` of a text that has no page of its own, such as a reply: its links start among the commands. */
export const AMONG_COMMANDS = 'commands/_index.md';

export interface Document extends Passage {
  frontMatter: Record<string, unknown>;
  hosted?: HostedFile;
  /** A command's syntax as its page writes it. */
  syntax?: WrittenSyntax;
  /** The anchors of headings that were taken out of the text, such as its title. They mean the page's top. */
  liftedAnchors?: string[];
  /** For a section of a file that commands share: each anchor in the file, and its heading. The first has none. */
  sharedAnchors?: [anchor: string, heading: string][];
  /** Files that were left out because they repeat this one. Links to them arrive here. */
  otherPaths?: string[];
  /** For a command's page, the rules that chose its parts. */
  reasoning?: Reasoning;
}

/** Whether its author keeps a page from being published. */
export function isDraft({ frontMatter }: Pick<Document, 'frontMatter'>): boolean {
  return frontMatter.draft === true;
}

/** One or more forms of a command, each starting with its name, and where they start in the file. */
export interface WrittenSyntax {
  text: string;
  line: number;
  /** The column, from 1, at which each line of `text` starts. */
  column: number;
}

/** A file in a repository on the web. */
export interface HostedFile {
  repo: string;
  branch: string;
  path: string;
}
