import { capitalised } from '../text/data.ts';

export interface ReplyType {
  label: string;
  /** Headings under which protocol pages describe the type, best first. */
  anchors: string[];
}

function type(shortcut: string, label: string, ...headings: string[]): [string, ReplyType] {
  const anchors = [...headings.flatMap((heading) => [`resp-${heading}`, heading]), `${shortcut}-reply`];
  return [`@${shortcut}-reply`, { label: `${label} reply`, anchors }];
}

export const REPLY_TYPES: Map<string, ReplyType> = new Map([
  type('simple-string', 'Simple string', 'simple-strings'),
  type('status', 'Simple string', 'simple-strings'),
  type('error', 'Error', 'errors', 'simple-errors'),
  type('simple-error', 'Simple error', 'simple-errors', 'errors'),
  type('integer', 'Integer', 'integers'),
  type('bulk-string', 'Bulk string', 'bulk-strings'),
  type('bulk', 'Bulk string', 'bulk-strings'),
  type('nil', 'Null', 'bulk-strings'),
  type('array', 'Array', 'arrays'),
  type('multi-bulk', 'Array', 'arrays'),
  type('nil-array', 'Null array', 'null-arrays', 'arrays'),
  type('null', 'Null', 'nulls', 'bulk-strings'),
  type('boolean', 'Boolean', 'booleans'),
  type('double', 'Double', 'doubles'),
  type('big-number', 'Big number', 'big-numbers'),
  type('bulk-error', 'Bulk error', 'bulk-errors', 'errors'),
  type('verbatim-string', 'Verbatim string', 'verbatim-strings'),
  type('map', 'Map', 'maps'),
  type('set', 'Set', 'sets'),
  type('attribute', 'Attribute', 'attributes'),
  type('push', 'Push', 'pushes'),
]);

export const REPLY_SHORTCUT = /(?<![\w\\/.@])@[a-z][a-z0-9-]{0,40}-reply(?![\w-])/g;

/** "Integer reply" for `@integer-reply`. One that is not RESP's, such as `@blob-reply`, gives its own words. */
export function replyLabel(shortcut: string): string {
  return REPLY_TYPES.get(shortcut)?.label ?? capitalised(shortcut.slice(1).replaceAll('-', ' '));
}
