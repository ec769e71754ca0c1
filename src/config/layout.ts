import { posix } from 'node:path';
import type { PageRule } from '../model/account.ts';
import { unique } from '../text/data.ts';
import type { Fault, Options } from './options.ts';

const PARTS = ['pages', 'guides', 'metadata'] as const;

/** Where the first source keeps each part. An absent part is looked for; an empty list means none. */
export interface LayoutPaths {
  pages?: string[];
  /** Every entry of `pages`, with the rule that it states, if any. */
  pageRules?: PageRule[];
  guides?: string[];
  metadata?: string[];
}

type Written = NonNullable<Options['layout']>;

export function layoutPaths(layout: Written): LayoutPaths {
  const paths: LayoutPaths = {};
  for (const part of PARTS) {
    if (layout[part] === undefined) continue;
    const rules = rulesIn(layout[part]).map((rule) => ({ ...rule, path: innerPath(rule.path) }));
    paths[part] = unique(rules.map(({ path }) => path));
    if (part === 'pages') paths.pageRules = withoutRepeats(rules);
  }
  return paths;
}

export function layoutFaults(layout: Written): Fault[] {
  return PARTS.flatMap((part) =>
    rulesIn(layout[part]).flatMap((rule, index): Fault[] => {
      const message = faultOf(rule);
      return message ? [{ key: 'layout', within: [part, index], message }] : [];
    }),
  );
}

function faultOf({ path, each, depth }: PageRule): string | undefined {
  if (!staysInside(path)) return `must have paths within the source, relative to its root, not "${path}".`;
  if (each === 'heading' && depth === undefined)
    return `needs a depth with "each: heading" for "${path}", such as "depth: 2" for headings with ##.`;
  if (each !== 'heading' && depth !== undefined)
    return `has a depth for "${path}", which goes only with "each: heading".`;
  return undefined;
}

/** One entry or a list of them, where a path alone is short for `{ path }`. */
function rulesIn(written: Written['pages']): PageRule[] {
  return [written ?? []].flat().map((entry) => (typeof entry === 'string' ? { path: entry } : entry));
}

function withoutRepeats(rules: PageRule[]): PageRule[] {
  const byMeaning = new Map(rules.map((rule) => [JSON.stringify([rule.path, rule.each, rule.depth]), rule]));
  return [...byMeaning.values()];
}

/** A path within a source, as the source lists it: forward slashes, none at the end, `''` for the root. */
export function innerPath(written: string): string {
  const path = posix.normalize(written.replaceAll('\\', '/')).replace(/\/$/, '');
  return path === '.' ? '' : path;
}

export function staysInside(written: string): boolean {
  const isAbsolute = /^([\\/]|[a-z]:[\\/])/i.test(written);
  return !isAbsolute && innerPath(written).split('/')[0] !== '..';
}
