import type { Decision, Reasoning } from './account.ts';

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

/** How YAML, TOML and Hugo spell the two answers, in any case and with or without quotes. */
const YES = ['true', 't', 'yes', 'y', 'on', '1'];
const NO = ['false', 'f', 'no', 'n', 'off', '0'];

/** Whether its author keeps a page from being published, as with `draft: yes` or `published: false`. */
export function isDraft(page: Pick<Document, 'frontMatter'>): boolean {
  return says(page, 'draft', YES) || says(page, 'published', NO) || says(page, 'publish', NO);
}

/** A quick look at a whole file, which spares parsing the front matter of most. */
export function mayBeDraft(text: string): boolean {
  return /draft|publish/i.test(text);
}

/** Whether a page is only for those who have its address. */
export function isUnlisted(page: Pick<Document, 'frontMatter'>): boolean {
  return says(page, 'unlisted', YES);
}

/** Hugo ignores the case of a key. */
function says({ frontMatter }: Pick<Document, 'frontMatter'>, key: string, answers: string[]): boolean {
  return Object.keys(frontMatter).some((written) => {
    if (written.length !== key.length || written.toLowerCase() !== key) return false;
    const value = frontMatter[written];
    return (
      typeof value !== 'object' &&
      answers.includes(`${value as string | number | boolean}`.trim().toLowerCase())
    );
  });
}

/** One or more forms of a command, each starting with its name, and where they start in the file. */
export interface WrittenSyntax {
  text: string;
  line: number;
  /** The column, from 1, at which each line of `text` starts. */
  column: number;
  /** The rule that took it from the text. Absent for a line in the front matter. */
  chosenBy?: Pick<Decision, 'rule' | 'reason'>;
}

/** A file in a repository on the web. */
export interface HostedFile {
  repo: string;
  branch: string;
  path: string;
}
