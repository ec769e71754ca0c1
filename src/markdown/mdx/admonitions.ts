import type { Element } from './elements.ts';

interface Admonition {
  name: string;
  title: string;
}

/** What follows the colons: `note`, `note Title`, `note[Title]` or `note{title="Title"}`. */
export function readDirective(rest: string): Admonition | undefined {
  const [, name, after = ''] = /^ ?([a-z][\w-]*)(?=$|[\s[{])(.*)$/i.exec(rest.trimEnd()) ?? [];
  if (name === undefined) return undefined;
  const [, label, attributes] = /^(?:\[(.*)\])?(?:\{([^{}]*)\})?$/.exec(after.trim()) ?? [];
  const named = attributes === undefined ? undefined : (/\btitle="([^"]*)"/.exec(attributes)?.[1] ?? '');
  return { name, title: (label ?? named ?? after).trim() };
}

const MKDOCS_KINDS =
  /^(note|abstract|info|tip|hint|success|question|warning|caution|attention|important|failure|danger|error|bug|example|quote)$/i;

/** The line that opens an indented block of MkDocs: `!!! note "Title"`, the fold `??? note`, or the tab `=== "Label"`. */
export function readMkDocs(line: string): Pick<Element, 'kind' | 'name' | 'title' | 'fold'> | undefined {
  const [mark, rest] = [line.slice(0, 3), line.slice(3)];
  if (mark === '===') {
    const label = /^[+!]{0,2} +"(.*)"$/.exec(rest.trimEnd())?.[1];
    return label === undefined ? undefined : { kind: 'tab', name: 'tab', title: label };
  }
  const [, name = '', title] = /^\+? ?([\w-]+)(?: inline(?: end)?)?(?: +"(.*)")?$/.exec(rest.trimEnd()) ?? [];
  if (title === undefined && !MKDOCS_KINDS.test(name)) return undefined;
  const fold = rest.startsWith('+') ? 'open' : 'closed';
  return { kind: 'callout', name, title: title ?? '', fold: mark === '???' ? fold : undefined };
}
