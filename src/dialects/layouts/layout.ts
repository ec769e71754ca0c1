import { posix } from 'node:path';
import { MARKDOWN } from '../../model/urls.ts';
import { folderOf } from '../../sources/source.ts';

/** Where a repository keeps its reference. A folder has no final slash, and the root is `''`. */
export interface Layout {
  /** JSON files, in any spelling. */
  metadata: string[];
  pages: PagePlace[];
  guides: GuidePlace[];
  /** The folder of the protocol page, where it does not lie among the guides. */
  content?: string;
  upstream?: string;
  /** The reference is a part of a larger site. */
  partial?: boolean;
}

export interface PagePlace {
  /** Absent where the pages lie among other files, as a README does. */
  folder?: string;
  /** Markdown files. */
  pages: string[];
  /** The folder's other files, less the metadata. */
  others: string[];
}

export interface GuidePlace {
  folder: string;
  /** The folder's own route. */
  route: string;
  pages: string[];
}

export const INDEX_FILE = /(^|\/)(_?index|readme)\.(mdx?|markdown)$/i;
export const REPLY_FILES = { resp2: 'resp2_replies.json', resp3: 'resp3_replies.json' } as const;
/** JSON beside the metadata that describes no command. */
export const SIDE_FILES: string[] = ['groups.json', ...Object.values(REPLY_FILES)];

export function filesBelow(paths: string[], folder: string): string[] {
  const prefix = `${folder}/`;
  return folder === '' ? paths : paths.filter((path) => path.startsWith(prefix));
}

export function jsonFilesIn(paths: string[], folder: string): string[] {
  return filesBelow(paths, folder).filter(
    (path) =>
      folderOf(path) === folder && /\.json$/i.test(path) && !SIDE_FILES.includes(posix.basename(path)),
  );
}

/** A page's path in a folder, less its ending and a final `/index`. With no folder, its last part. */
export function stemOf(path: string, folder?: string): string {
  const inside = folder ? path.slice(folder.length + 1) : path;
  const stem = inside.replace(INDEX_FILE, '').replace(MARKDOWN, '');
  return folder === undefined ? posix.basename(stem) : stem;
}

/** The file or folder, below `folder`, whose leading `_` keeps a page out of a site. */
export function privatePart(path: string, folder: string = folderOf(path)): string | undefined {
  const start = folder === '' ? 0 : folder.length + 1;
  const found = /(^|\/)_(?!index\.)[^/]*/.exec(path.slice(start));
  return found ? path.slice(0, start + found.index + found[0].length) : undefined;
}
