import type { VFile } from 'vfile';
import type { Problem } from '../model/diagnostic.ts';
import type { Edit } from './edits.ts';
import type { LinkFrom, Resolution } from './links/address.ts';
import type { Links } from './links/resolve.ts';

/** What the plugins know of the text in hand, and what they find in it. */
export interface Rewriting {
  text: string;
  isMdx: boolean;
  from: LinkFrom;
  /** Absent while anchors are gathered, which comes before any link is resolved. */
  links?: Links;
  /** Words that are this page's own tokens, even if a command has the same name. */
  ownWords: Set<string>;
  edits: Edit[];
  /** Those of the edits that turn a block of HTML into Markdown, which has then yet to be rewritten. */
  uncovering: Edit[];
  /** Where links to other pages and to files of the source lead. */
  reached: Resolution[];
  report: (offset: number, problem: Omit<Problem, 'file'>) => void;
}

export function rewritingOf(file: VFile): Rewriting {
  return file.data.rewriting as Rewriting;
}

/** Resolves one address, reporting what is wrong with it. */
export function follow(rewriting: Rewriting, url: string, offset: number): Resolution {
  const resolution = rewriting.links?.resolve(url, rewriting.from) ?? { href: url };
  if (resolution.problem) rewriting.report(offset, resolution.problem);
  rewriting.reached.push(resolution);
  return resolution;
}
