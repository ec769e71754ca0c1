import { posix } from 'node:path';
import type { Command } from '../../model/command.ts';
import type { Problem } from '../../model/diagnostic.ts';
import { didYouMean } from '../../model/near-match.ts';
import type { Guide, Reference } from '../../model/reference.ts';
import { decodePath, href, markdownHref, routeKey, routes } from '../../model/urls.ts';
import { ALLOWED_SCHEMES } from '../allowed-html.ts';
import { REPLY_TYPES, type ReplyType } from '../reply-types.ts';
import { type Asset, assetFinder, isAssetPath } from './assets.ts';
import type { Target, Targets } from './targets.ts';

/** The page that holds a link. */
export interface LinkFrom {
  /** Its path in the source. */
  path: string;
  route: string;
  command?: Command;
}

export interface Resolution {
  /** Absent if the link must become plain text. */
  href?: string;
  route?: string;
  asset?: Asset;
  problem?: Omit<Problem, 'file'>;
}

export interface Links {
  resolve: (url: string, from: LinkFrom) => Resolution;
  toCommand: (name: string) => Resolution | undefined;
  replyHref: (type: ReplyType) => string;
}

export interface LinkSettings {
  base: string;
  anchorsOf: (page: Command | Guide) => Set<string>;
}

const SAFE_SCHEME = new RegExp(`^(${ALLOWED_SCHEMES.join('|')}):`, 'i');

export function createLinks(
  reference: Reference,
  targets: Targets,
  { base, anchorsOf }: LinkSettings,
): Links {
  const commands = new Map(reference.commands.map((command) => [command.name, command]));
  const omitted = new Set(reference.omitted.map((slug) => routeKey(routes.command(slug))));
  const unbuilt = new Set(
    reference.files.filter((path) => /\.md$/i.test(path)).map((path) => routeKey(`/${path}`)),
  );
  const protocol = reference.guides.find(({ isProtocol }) => isProtocol);
  const findAsset = assetFinder(reference.files);

  function resolve(url: string, from: LinkFrom): Resolution {
    // Browsers ignore white space and control characters in a scheme.
    const bare = url.replace(/[\s\p{Cc}]/gu, '');
    if (SAFE_SCHEME.test(url) || url.startsWith('//')) return { href: url };
    if (/^[^/?#]*(:|&#|&colon)/i.test(bare)) return unsafe(url);

    const [, written = '', query = '', fragment = ''] = /^([^?#]*)(\?[^#]*)?#?(.*)$/s.exec(url) ?? [];
    const path = decodePath(written);
    const candidates = candidatesOf(path, from);
    const keys = candidates.map(routeKey);
    const target = keys.map((key) => targets.byFile.get(key) ?? targets.byRoute.get(key)).find(Boolean);
    if (target) return toPage(target, url, { path, query, anchor: decodePath(fragment) });
    if (keys.some((key) => omitted.has(key.replace(/^\/content\//, '/')))) return {};

    const asset = isAssetPath(path) ? findAsset(candidates, from.command) : undefined;
    if (asset) return { href: href(base, asset.route, decodePath(fragment)), asset };
    return elsewhere(url, path, candidates, query + (fragment && `#${fragment}`));
  }

  function toPage(
    target: Target,
    url: string,
    { path, query, anchor }: Record<'path' | 'query' | 'anchor', string>,
  ): Resolution {
    const anchors = anchor && target.page ? anchorsOf(target.page) : new Set(target.anchors);
    const found = findAnchor(anchor, anchors, target.page === protocol);
    const { route } = target;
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
      path === '' || (base === '/' && (route === path || route === `${path}/` || isRedirect(path)));
    if (works && (found ?? '') === anchor) return { href: url, route };
    return { href: href(base, route) + encodeSuffix(query) + href('', '/', found), route };
  }

  function isRedirect(path: string): boolean {
    return targets.redirects.some(([alias]) => alias === path || alias === `${path}/`);
  }

  /** A page that this site lacks: the upstream site may have it, unless the link is plainly a slip. */
  function elsewhere(url: string, path: string, candidates: string[], suffix: string): Resolution {
    const inSource = candidates.find((candidate) => unbuilt.has(routeKey(candidate)));
    const route = (inSource ?? candidates[path.startsWith('..') ? 1 : candidates.length - 1])?.replace(
      /^\/content\/|(\/_?index)?\.md$/gi,
      '/',
    );
    const isCommand = route?.startsWith(routes.commands) ?? false;
    const plausible =
      inSource !== undefined ||
      path.startsWith('/') ||
      (reference.partial && !isAssetPath(path)) ||
      (path.startsWith('..') && !/\.\w+$/.test(path));
    const near = (): string | undefined =>
      didYouMean(
        posix.basename(routeKey(`/${path}`)),
        reference.commands.map(({ slug }) => slug),
      );
    if (
      route === undefined ||
      !plausible ||
      reference.upstream === undefined ||
      (isAssetPath(path) && !reference.partial)
    ) {
      const hint =
        near() ??
        (plausible
          ? 'Add the page, or name a site that has it with --upstream.'
          : 'Correct the path, or add the file.');
      return {
        problem: {
          id: 'broken-link',
          message: `The link ${url} leads to nothing in the source, so it becomes plain text.`,
          hint,
        },
      };
    }
    const address = reference.upstream.replace(/\/$/, '') + href('/', route) + encodeSuffix(suffix);
    // A source has all of its commands, so a link to another is worth a look.
    const id = isCommand && !reference.partial && inSource === undefined ? 'broken-link' : 'upstream-link';
    const message = `The source has no page for ${url}, so the link goes to ${address}.`;
    return {
      href: address,
      problem: {
        id,
        message,
        hint: id === 'broken-link' ? (near() ?? 'If that is meant, write the full address.') : undefined,
      },
    };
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

/**
 * What a path can mean, from the source's root: beside the file, as on GitHub; beside the page's URL,
 * as in a browser; or from the root, as in Hugo's `relref`. None may climb out of the source.
 */
function candidatesOf(path: string, from: LinkFrom): string[] {
  if (path === '') return [from.route];
  const folders = path.startsWith('/')
    ? ['']
    : [posix.dirname(from.path), from.route.slice(1), posix.dirname(from.route).slice(1), ''];
  const joined = folders.map((folder) => posix.join('.', folder, path));
  return joined
    .filter((candidate) => !/^\.\.(\/|$)/.test(candidate))
    .map((candidate) => `/${candidate.replace(/^\.(\/|$)/, '')}`);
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

function encodeSuffix(text: string): string {
  return text.replace(
    /[\s()<>"'\\]/g,
    (character) => `%${character.charCodeAt(0).toString(16).padStart(2, '0')}`,
  );
}

function unsafe(url: string): Resolution {
  const message = `The link ${url.slice(0, 60)} has a scheme that is not allowed, so it becomes plain text.`;
  return { problem: { id: 'unsafe-content', message, hint: 'Use http, https or mailto.' } };
}
