/** Docusaurus, Starlight and MkDocs write `title="a.conf"` after the language, and VitePress `[a.conf]`. */
const TITLES = [/\b(?:title|filename)=(?:"([^"]*)"|'([^']*)'|([^\s"'}]+))/, /(?:^|[^=\w])\[(.+)\]\s*$/];

/** The title in what follows a code fence's language. */
export function codeTitle(meta: string): string | undefined {
  const found = TITLES.map((title) => title.exec(meta)).find(Boolean);
  return found?.slice(1).find(Boolean);
}
