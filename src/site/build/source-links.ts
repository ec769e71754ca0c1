import type { Document } from '../../model/document.ts';
import { encodeNames } from '../../model/urls.ts';

interface Forms {
  view: string;
  /** For a commit, where the host spells that otherwise. */
  viewCommit?: string;
  edit?: string;
}

/** How each kind of host spells a file's address. `*` is the branch and the path. */
const HOSTS: [name: RegExp, forms: Forms][] = [
  [/github/, { view: 'blob/*', edit: 'edit/*' }],
  [/gitlab/, { view: '-/blob/*', edit: '-/edit/*' }],
  [/(^|\.)bitbucket\.org$/, { view: 'src/*', edit: 'src/*?mode=edit' }],
  [/gitea|forgejo|codeberg/, { view: 'src/branch/*', viewCommit: 'src/commit/*', edit: '_edit/*' }],
];
/** GitHub and GitLab, the likeliest under another name, both take this. */
const UNKNOWN_HOST: Forms = { view: 'blob/*' };
/** A repository's address that shows its host to be neither of those two. It gets no link. */
const OTHER_KINDS = [
  // Bitbucket Server
  /\/scm\/[^/]+\/[^/]+$/,
  // Azure DevOps
  /\/_(git|ssh)\//,
  // SourceHut and Launchpad: /~user/name
  /\/~/,
  // cgit, gitweb and Gerrit, where a repository needs no owner
  /^\w+:\/\/[^/]+\/[^/]+$/,
  /^\w+:\/\/[^/]*(bitbucket|azure\.com|googlesource\.com|git-codecommit|sf\.net|kernel\.org)/,
];

/** Where a page's source can be read and edited. `template` is the `editUrl` option. */
export function sourceLinks(
  page: Pick<Document, 'path' | 'hosted'> | undefined,
  template?: string,
): { sourceUrl?: string; editUrl?: string } {
  if (!page) return {};
  const { hosted } = page;
  const given = template?.replaceAll('{path}', encodeNames(hosted?.path ?? page.path));
  const known = hosted && HOSTS.find(([name]) => name.test(URL.parse(hosted.repo)?.hostname ?? ''))?.[1];
  const isOtherKind = OTHER_KINDS.some((kind) => kind.test(hosted?.repo ?? ''));
  if (!hosted || (!known && (given || isOtherKind))) return { editUrl: given };

  const { view, viewCommit = view, edit } = known ?? UNKNOWN_HOST;
  const address = (form: string): string =>
    `${hosted.repo}/${form.replace('*', () => encodeNames(`${hosted.branch}/${hosted.path}`))}`;
  const isCommit = /^[\da-f]{40,64}$/.test(hosted.branch);
  return {
    sourceUrl: address(isCommit ? viewCommit : view),
    editUrl: given ?? (edit && !isCommit ? address(edit) : undefined),
  };
}
