import { slug } from 'github-slugger';
import type { Command } from '../../model/command.ts';
import { once } from '../../text/data.ts';
import { didYouMean } from '../../text/near-match.ts';
import type { Guide, Reference } from '../../model/reference.ts';
import { decodePath, href, markdownHref, routeKey, routes } from '../../model/urls.ts';
import { ALLOWED_SCHEMES } from '../allowed-html.ts';
import { REPLY_TYPES, type ReplyType } from '../reply-types.ts';
import {
  type Address,
  candidatesOf,
  encodeSuffix,
  type LinkFrom,
  parseLink,
  type Resolution,
  staticCandidatesOf,
} from './address.ts';
import { assetFinder, isAssetPath } from './assets.ts';
import { missingResolver } from './missing.ts';
import type { Target } from './target.ts';
import type { Targets } from './targets.ts';
import type { HostedUrl } from './unpublished.ts';

export interface Links {
  resolve: (url: string, from: LinkFrom) => Resolution;
  toCommand: (name: string) => Resolution | undefined;
  replyHref: (type: ReplyType) => string;
}

export interface LinkSettings {
  base: string;
  hostedUrl: HostedUrl;
  anchorsOf: (page: Command | Guide) => Set<string>;
}

const HUGO_CONTENT = /^\/content\//;
/** With no anchor, so that it asks nothing of the page that it leads to. */
const PLAIN_PATH_FROM_ROOT = /^\/[^#]*$/;
const SAFE_SCHEME = new RegExp(`^(${ALLOWED_SCHEMES.join('|')}):`, 'i');

export function createLinks(
  reference: Reference,
  targets: Targets,
  { base, hostedUrl, anchorsOf }: LinkSettings,
): Links {
  const commands = new Map(reference.commands.map((command) => [command.name, command]));
  const omitted = new Set(reference.omitted.map((slug) => routeKey(routes.command(slug))));
  const aliases = new Set(targets.redirects.map(([alias]) => alias));
  const resolveMissing = missingResolver(reference, hostedUrl);
  const protocol = reference.guides.find(({ isProtocol }) => isProtocol);
  const findAsset = assetFinder(reference.files);
  // Such a path means the same on every page, and many pages link to the same few.
  const keysFromRoot = once((path: string) => keysOf(path, { path: '', route: routes.home }));

  // A list of all commands has many links, and a reference may have several such lists.
  const pagesFromRoot = new Map<string, Resolution>();

  function resolve(written: string, from: LinkFrom): Resolution {
    const resolution = pagesFromRoot.get(written) ?? resolveAfresh(written, from);
    if (resolution.route !== undefined && PLAIN_PATH_FROM_ROOT.test(written))
      pagesFromRoot.set(written, resolution);
    return resolution;
  }

  function resolveAfresh(written: string, from: LinkFrom): Resolution {
    // Docusaurus's prefix for an address that its router must leave alone.
    const url = written.replace(/^pathname:\/\//, '');
    // Browsers ignore white space and control characters in a scheme.
    const bare = url.replace(/[\s\p{Cc}]/gu, '');
    if (SAFE_SCHEME.test(url) || url.startsWith('//')) return { href: url };
    if (/^[^/?#]*(:|&#|&colon)/i.test(bare)) return unsafe(url);

    const address = parseLink(url);
    const keys = address.path.startsWith('/') ? keysFromRoot(address.path) : keysOf(address.path, from);
    const files = address.path === '' ? [routeKey(`/${from.path}`)] : keys;
    const anchor = decodePath(address.fragment).toLowerCase();
    const section = anchor && files.map((key) => targets.byFile.get(`${key}#${anchor}`)).find(Boolean);
    if (section) return toSection(section);
    const article =
      address.path === '' && from.command?.page?.sharedAnchors && targets.byFile.get(files[0] ?? '');
    const isOwn = (): boolean => !!from.command && anchorsOf(from.command).has(anchor);
    // In a section of a shared file, `#anchor` may lead to the part of the file that stayed an article.
    if (article && anchor && !isOwn()) return toPage(article, parseLink(article.route + url));

    const target = keys.map((key) => targets.byFile.get(key) ?? targets.byRoute.get(key)).find(Boolean);
    if (target) return toPage(target, address);
    if (keys.some((key) => omitted.has(key))) return {};

    const asset = isAssetPath(address.path)
      ? findAsset(
          [...candidatesOf(address.path, from), ...staticCandidatesOf(address.path, from)],
          from.command,
        )
      : undefined;
    if (asset) return { href: href(base, asset.route, decodePath(address.fragment)), asset };
    return resolveMissing(address, from);
  }

  function toSection({ route, page, heading = '' }: Target): Resolution {
    const anchor = slug(heading);
    return { href: href(base, route, page && anchorsOf(page).has(anchor) ? anchor : undefined), route };
  }

  function toPage(target: Target, { url, path, query, fragment }: Address): Resolution {
    const anchor = decodePath(fragment);
    const anchors = anchor && target.page ? anchorsOf(target.page) : new Set(target.anchors);
    const found = findAnchor(anchor, anchors, target.page === protocol);
    const { route } = target;
    // The title and the syntax are shown at the top of the page.
    const isTop = target.page?.page?.liftedAnchors?.includes(anchor.toLowerCase());
    if (found === undefined && isTop) return { href: href(base, route), route };
    if (anchor !== '' && found === undefined) {
      const hint = didYouMean(anchor, anchors) ?? 'Link to a heading that the page has.';
      const problem = {
        id: 'broken-anchor',
        message: `The link ${url} names an anchor that its page lacks.`,
        hint,
      } as const;
      return { href: path === '' ? undefined : href(base, route), route, problem };
    }
    // A link that already works on the site stays as its author wrote it.
    const works =
      path === '' ||
      (base === '/' && [path, `${path}/`].some((spelling) => spelling === route || aliases.has(spelling)));
    if (works && (found ?? '') === anchor) return { href: url, route };
    return { href: href(base, route) + encodeSuffix(query) + href('', '/', found), route };
  }

  return {
    resolve,
    toCommand(name) {
      const command = commands.get(name);
      const route = command && routes.command(command.slug);
      return route === undefined ? undefined : { href: markdownHref(base, route), route };
    },
    replyHref({ anchors }) {
      const anchor = protocol && anchors.find((candidate) => anchorsOf(protocol).has(candidate));
      return markdownHref(base, protocol?.route ?? routes.protocol, anchor);
    },
  };
}

/** The keys under which a path's target may be found. */
function keysOf(path: string, from: LinkFrom): string[] {
  return candidatesOf(path, from)
    .map(routeKey)
    .flatMap((key) => [key, key.replace(HUGO_CONTENT, '/')]);
}

function findAnchor(anchor: string, anchors: Set<string>, onProtocolPage: boolean): string | undefined {
  // The protocol page's headings were renamed, and old links name the same types.
  const renamed = onProtocolPage
    ? [...REPLY_TYPES.values()].find((type) => type.anchors.includes(anchor))?.anchors
    : [];
  return [
    anchor,
    anchor.toLowerCase().replace(/\/$/, ''),
    anchor.replaceAll('_', '-'),
    ...(renamed ?? []),
  ].find((candidate) => anchors.has(candidate));
}

function unsafe(url: string): Resolution {
  const message = `The link ${url.slice(0, 60)} has a scheme that is not allowed, so it becomes plain text.`;
  return { problem: { id: 'unsafe-content', message, hint: 'Use http, https or mailto.' } };
}
