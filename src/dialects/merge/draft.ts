import type { Document } from '../../model/document.ts';
import type { Entry } from '../layer.ts';

export interface Draft {
  name: string;
  /** From each layer that speaks of the command, earliest first. */
  entries: [Entry, ...Entry[]];
  page?: Document;
  hasSubcommands: boolean;
  /** No source that has it gives the arguments of any command in its metadata. */
  isOnlyNamed?: boolean;
}
