import { type Address, candidatesOf, encodeSuffix, type LinkFrom, type Resolution } from './address.ts';

/** Where a file or folder of the source can be read on the web, if it can. */
export type HostedUrl = (path: string) => string | undefined;

/** Decides on a link to a file or folder that the source has and the site does not, such as `LICENSE`. */
export function unpublishedResolver(
  files: string[],
  hostedUrl: HostedUrl,
): (address: Address, from: LinkFrom) => Resolution | undefined {
  const existing = new Set(files);

  return ({ url, path, query, fragment }, from) => {
    const paths = candidatesOf(path, from).map((candidate) => candidate.replace(/^\/|\/$/g, ''));
    // From the root, a folder's name is more likely a page's address.
    const folder = path.startsWith('/') ? undefined : paths[0];
    const isFolder = (): boolean => files.some((file) => file.startsWith(`${folder}/`));
    const found = paths.find((each) => existing.has(each)) ?? (folder && isFolder() ? folder : undefined);
    if (found === undefined) return undefined;

    const hosted = hostedUrl(found);
    if (hosted) return { href: encodeSuffix(hosted + query + (fragment && `#${fragment}`)) };
    const message = `The link ${url} leads to ${found}, which is no part of the site, so it becomes plain text.`;
    const hint = 'Write its full address, or build from a repository on the web that has it.';
    return { problem: { id: 'broken-link', message, hint } };
  };
}
