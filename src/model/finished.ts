import type { Command } from './command.ts';
import type { Compatibility } from './compatibility.ts';
import type { Guide, Reference } from './reference.ts';

/** A reference whose text is plain Markdown with working links. Every output starts from this. */
export interface FinishedReference extends Omit<Reference, 'commands' | 'guides'> {
  commands: FinishedCommand[];
  guides: FinishedGuide[];
  compatibility: Compatibility[];
  redirects: [from: string, to: string][];
}

interface Finished {
  /** Empty if the source has no text for it. */
  body: string;
  /** Files of the source that the text shows or links to. */
  assets: { path: string; route: string }[];
  confirmed?: Confirmation[];
}

/** A transcript's text, and the server that gave just those replies. */
export interface Confirmation {
  code: string;
  server: string;
}

/** Its `replacedBy`, history notes, argument summaries and key notes are finished too. */
export interface FinishedCommand extends Command, Finished {
  /** Markdown to show above the text, such as a notice that the command is a preview. */
  banner?: string;
  /** The routes that its text links to, in order. */
  mentions: string[];
}

export interface FinishedGuide extends Guide, Finished {}
