import { MARKDOWN } from '../../model/urls.ts';
import type { Source } from '../../sources/source.ts';
import { filesBelow, type Layout, SIDE_FILES } from './layout.ts';

/** A source laid out as Redis's or Valkey's own is mostly a fork, or a module that their sites publish. */
export function upstreamOf(
  { paths }: Source,
  { metadata, pages, partial }: Pick<Layout, 'metadata' | 'pages' | 'partial'>,
): string | undefined {
  if (partial) return 'https://redis.io/docs/latest';
  const has = (folder: string): boolean => filesBelow(paths, folder).some((path) => MARKDOWN.test(path));
  if (has('topics') && !paths.includes('commands.json')) return 'https://valkey.io';
  const hasOnlyGuides = metadata.length + pages.length === 0;
  const hasRedisFiles = ['commands.json', ...SIDE_FILES].some((name) => paths.includes(name));
  return hasOnlyGuides || hasRedisFiles || has('commands') ? 'https://redis.io' : undefined;
}
