import { posix } from 'node:path';
import { didYouMean } from '../../text/near-match.ts';
import type { Reference } from '../../model/reference.ts';
import { href, MARKDOWN, routeKey, routes } from '../../model/urls.ts';
import { type Address, candidatesOf, encodeSuffix, type LinkFrom, type Resolution } from './address.ts';
import { isAssetPath } from './assets.ts';
import { type HostedUrl, unpublishedResolver } from './unpublished.ts';

/** Decides on a link to something that the site lacks: the upstream site may have it, unless it is plainly a slip. */
export function missingResolver(
  { commands, files, upstream, partial }: Reference,
  hostedUrl: HostedUrl,
): (address: Address, from: LinkFrom) => Resolution {
  const unbuilt = new Set(files.filter((path) => MARKDOWN.test(path)).map((path) => routeKey(`/${path}`)));
  const resolveUnpublished = unpublishedResolver(files, hostedUrl);
  const slugs = commands.map(({ slug }) => slug);

  return ({ url, path, query, fragment }, from) => {
    const candidates = candidatesOf(path, from);
    // A page that the source has and this build leaves out, as with --no-guides.
    const leftOut = candidates.find((candidate) => unbuilt.has(routeKey(candidate)));
    const meant =
      leftOut ?? (namesAPage(path, partial) ? candidates.at(path.startsWith('..') ? 1 : -1) : undefined);
    const near = (): string | undefined => didYouMean(posix.basename(routeKey(`/${path}`)), slugs);
    if (meant === undefined || upstream === undefined) {
      const unpublished = resolveUnpublished({ url, path, query, fragment }, from);
      if (unpublished) return unpublished;
      const lacking = leftOut ? 'a page that this build leaves out' : 'nothing in the source';
      const message = `The link ${url} leads to ${lacking}, so it becomes plain text.`;
      const hint =
        near() ??
        (meant
          ? 'Add the page, or name a site that has it with --upstream.'
          : 'Correct the path, or add the file.');
      return { problem: { id: 'broken-link', message, hint } };
    }

    const route = meant.replace(/^\/content\/|(\/_?index)?\.(mdx?|markdown)$/gi, '/');
    const address =
      upstream.replace(/\/$/, '') + href('/', route) + encodeSuffix(query + (fragment && `#${fragment}`));
    const message = `The source has no page for ${url}, so the link goes to ${address}.`;
    // A whole source has all of its commands, so a link to another is worth a look.
    if (partial || leftOut || !route.startsWith(routes.commands))
      return { href: address, problem: { id: 'upstream-link', message } };
    return {
      href: address,
      problem: { id: 'broken-link', message, hint: near() ?? 'If that is meant, write the full address.' },
    };
  };
}

/** An address on a site, not the name of a file that should be in the source. */
function namesAPage(path: string, partial: boolean): boolean {
  if (isAssetPath(path)) return partial && path.startsWith('/');
  return partial || path.startsWith('/') || (path.startsWith('..') && !/\.\w+$/.test(path));
}
