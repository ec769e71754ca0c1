import type { Command } from '../../model/command.ts';
import type { Guide } from '../../model/reference.ts';

/** Something on the site that a link can lead to. */
export interface Target {
  route: string;
  page?: Command | Guide;
  /** Those of a page that has no text of its own. */
  anchors?: string[];
  /** For a heading of a file that commands share: its words, or `''` for the top of the page. */
  heading?: string;
}
