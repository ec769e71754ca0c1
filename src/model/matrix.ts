import type { Divergence } from './compatibility.ts';
import type { Support, Tally } from './support.ts';

/** The table of commands and servers, which the compatibility page and its Markdown both show. */
export interface Matrix {
  /** What the servers were compared with. */
  method: string;
  servers: MatrixServer[];
  sections: MatrixSection[];
}

export interface MatrixServer {
  name: string;
  sentence: string;
  tally: Tally;
  /** Its commands that the reference lacks. */
  extra: string[];
  /** Examples of guides to which it gave other replies. */
  inGuides: (Divergence & { page: string; title: string })[];
}

/** A group of commands. `tallies` and `support` are in the order of the servers. */
export interface MatrixSection {
  id: string;
  title: string;
  tallies: Tally[];
  rows: { name: string; slug: string; support: Support[] }[];
}
