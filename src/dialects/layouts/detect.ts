import type { Source } from '../../sources/source.ts';

/** Where one dialect keeps its files. Folders end with a slash. */
export interface Layout {
  /** The folder of command pages. */
  pages?: string;
  /** The folder of guides, whose paths are also their routes. */
  guides?: string;
  /** The part of every path that is not part of its route. */
  content: string;
  /** The folder of per-command JSON files. */
  entries?: string;
  upstream?: string;
  /** The reference is a part of a larger site. */
  partial?: boolean;
}

export const LOOKED_FOR =
  'commands.json, commands/*.md, docs/*.md, topics/*.md, groups.json, resp2_replies.json, ' +
  'content/commands/*.md, and per-command JSON in the folder itself or in src/commands/';

export const REPLY_FILES = { resp2: 'resp2_replies.json', resp3: 'resp3_replies.json' } as const;

/** Tells the dialect from the names of the files alone. */
export function detectLayout({ paths }: Pick<Source, 'paths'>): Layout | undefined {
  const has = (folder: string, ending: string): boolean =>
    paths.some((path) => path.startsWith(folder) && path.toLowerCase().endsWith(ending));
  const serverSource = has('src/commands/', '.json') ? 'src/commands/' : undefined;

  if (has('content/commands/', '.md')) {
    const upstream = 'https://redis.io/docs/latest';
    return { pages: 'content/commands/', content: 'content/', upstream, partial: true };
  }
  const common = { pages: 'commands/', content: '', entries: serverSource };
  if (has('topics/', '.md') && !paths.includes('commands.json')) {
    return { ...common, guides: 'topics/', upstream: 'https://valkey.io' };
  }
  const guides = has('topics/', '.md') && !has('docs/', '.md') ? 'topics/' : 'docs/';
  const known = ['commands.json', 'groups.json', ...Object.values(REPLY_FILES)];
  if (serverSource && !has('commands/', '.md')) return { content: '', entries: serverSource };
  if (has('commands/', '.md') || has(guides, '.md') || known.some((name) => paths.includes(name))) {
    return { ...common, guides, upstream: 'https://redis.io' };
  }
  return jsonFilesIn(paths, '').length > 0 ? { content: '', entries: '' } : undefined;
}

export function jsonFilesIn(paths: string[], folder: string): string[] {
  return paths.filter((path) => path.startsWith(folder) && /^[^/]+\.json$/i.test(path.slice(folder.length)));
}
