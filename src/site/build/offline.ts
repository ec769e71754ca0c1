// A site that is opened from a folder has no root, no index pages and no `fetch`.
import type { OutputFile, Product } from '../../outputs/product.ts';

/** Text has its `<` escaped, so this finds only real tags. */
const TAG = /<[a-z][\w-]*(?:\s+[\w:-]+(?:="[^"]*")?)+/g;
const ATTRIBUTE = /\s([\w:-]+)="([^"]*)"/g;
const FROM_THE_ROOT = /^(0; url=)?\/(?!\/)([^?#]*)(.*)$/s;

export function withRelativeLinks(html: string, route: string): string {
  const toRoot = '../'.repeat(route.split('/').length - 2) || './';
  const relative = (whole: string, name: string, value: string): string => {
    const [found, refresh = '', path = '', rest = ''] = FROM_THE_ROOT.exec(value) ?? [];
    if (name === 'data-base') return ` ${name}="${toRoot}"`;
    if (!found || !(name === 'href' || name === 'src' || refresh)) return whole;
    const index = path === '' || path.endsWith('/') ? 'index.html' : '';
    return ` ${name}="${refresh}${toRoot}${path}${index}${rest}"`;
  };
  return html.replace(TAG, (tag) => tag.replace(ATTRIBUTE, relative));
}

/** JSON files as scripts, which leave their content on their own element. */
export function asScripts({ path, key, make }: Product): Product {
  const renamed = (file: string): string => file.replace(/\.json$/, '.js');
  return {
    path: renamed(path),
    key: key && (() => `script ${key()}`),
    make: async () =>
      (await make()).map((file) => ({
        path: renamed(file.path),
        content: `document.currentScript.dataset.json=${JSON.stringify(textOf(file))}`,
      })),
  };
}

function textOf({ content }: OutputFile): string {
  return typeof content === 'string' ? content : new TextDecoder().decode(content);
}
