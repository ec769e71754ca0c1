import type { Candidate, SourceFile } from '../finder/candidate.ts';

/** A file in a place of pages, and the commands whose text it has. */
export interface Placed {
  file: SourceFile;
  /** Its path in the folder of pages, less its ending and a final `/index`. */
  stem: string;
  commands: Candidate[];
}
