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

/** What follows MkDocs' `!!!`: `note` or `note "Title"`. */
export function readMkDocs(rest: string): Admonition | undefined {
  const [, name = '', title] = /^\+? ?([\w-]+)(?: inline(?: end)?)?(?: +"(.*)")?$/.exec(rest.trimEnd()) ?? [];
  return title !== undefined || MKDOCS_KINDS.test(name) ? { name, title: title ?? '' } : undefined;
}
