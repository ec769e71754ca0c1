import { join } from 'node:path';
import { parse } from 'parse5';
import { filesIn, read } from './files.ts';

/** Every element of a document as a browser would parse it. */
export function elementsOf(html) {
  const found = [];
  const visit = (node) => {
    if (node.tagName)
      found.push({
        tag: node.tagName,
        attributes: Object.fromEntries(node.attrs.map(({ name, value }) => [name, value])),
        node,
      });
    node.childNodes?.forEach(visit);
  };
  visit(parse(html));
  return found;
}

export function textOf(node, skipped = ['script']) {
  if (skipped.includes(node.tagName)) return '';
  return node.value ?? (node.childNodes ?? []).map((child) => textOf(child, skipped)).join('');
}

export const mainOf = (html) => elementsOf(html).find(({ tag }) => tag === 'main')?.node;

/** Follows every link, image, script and anchor of a built site, and lists what is wrong. */
export function faultsOfSite(site, base = '/') {
  const faults = [];
  const files = new Set(filesIn(site));
  const pages = new Map(
    [...files]
      .filter((path) => path.endsWith('.html'))
      .map((path) => {
        const elements = elementsOf(read(site, path));
        const ids = elements.flatMap(({ attributes }) => attributes.id ?? []);
        if (new Set(ids).size !== ids.length) faults.push(`${path}: an id is used twice`);
        const prose = textOf(elements[0].node, ['script', 'code', 'pre']);
        const left = /\{\{[<%]|@[a-z-]+-reply|^@(return|examples)$|-tab-sep-/m.exec(prose);
        if (left) faults.push(`${path}: ${left[0]} is left in the prose`);
        const addresses = elements.flatMap(({ tag, attributes: { href, src, rel } }) =>
          (href ?? src) ? [{ address: href ?? src, loads: tag !== 'a' && rel !== 'canonical' }] : [],
        );
        return [path, { ids: new Set(ids), addresses }];
      }),
  );
  for (const [path, { addresses }] of pages) {
    for (const { address, loads } of addresses) {
      const url = new URL(address, `http://site.test${base}${path}`);
      if (url.host !== 'site.test') {
        if (loads && url.protocol !== 'data:') faults.push(`${path}: loads ${address}`);
        continue;
      }
      const file = decodeURIComponent(url.pathname)
        .slice(base.length)
        .replace(/(^|\/)$/, '$1index.html');
      const exists = decodeURIComponent(url.pathname).startsWith(base) && files.has(file);
      if (!exists) faults.push(`${path}: ${address} leads nowhere`);
      else if (url.hash && !pages.get(file)?.ids.has(decodeURIComponent(url.hash.slice(1))))
        faults.push(`${path}: ${address} has no anchor`);
    }
  }
  return faults;
}

/** The links, anchors and images of another generator's site that lead nowhere. A folder needs no final slash. */
export function deadLinksOf(site) {
  const files = new Set(filesIn(site));
  const pages = new Map(
    [...files]
      .filter((path) => path.endsWith('.html'))
      .map((path) => [path, linksAndAnchorsOf(read(site, path))]),
  );
  const isLive = (address, path) => {
    const url = URL.parse(address, `http://site.test/${path}`);
    if (url?.host !== 'site.test') return true;
    const [name, anchor] = [url.pathname, url.hash].map((part) => decodeURIComponent(part.slice(1)));
    const file = [name, join(name, 'index.html')].find((candidate) => files.has(candidate));
    // A redirect of cmdref's hands the anchor on.
    const refresh = pages.get(file)?.refresh;
    if (refresh) return isLive(refresh.content.replace(/^.*?url=/, '') + url.hash, file);
    return file && (!anchor || pages.get(file)?.anchors.has(anchor));
  };
  return [...pages].flatMap(([path, { addresses }]) =>
    addresses.filter((address) => !isLive(address, path)).map((address) => `${path}: ${address}`),
  );
}

function linksAndAnchorsOf(html) {
  const all = elementsOf(html).map(({ attributes }) => attributes);
  return {
    addresses: all.flatMap(({ href, src }) => href ?? src ?? []),
    anchors: new Set(all.flatMap(({ id, name }) => [id, name])),
    refresh: all.find((attributes) => attributes['http-equiv'] === 'refresh'),
  };
}
