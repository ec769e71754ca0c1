import { expect, test } from 'vitest';
import { sourceLinks } from '../../src/site/build/source-links.ts';
import { webAddress } from '../../src/sources/hosting.ts';

const on = (repo, branch = 'main') => ({ path: 'a b.md', hosted: { repo, branch, path: 'd/a b.md' } });

test.each([
  ['github.com', 'blob/main/d/a%20b.md', 'edit/main/d/a%20b.md'],
  ['gitlab.com', '-/blob/main/d/a%20b.md', '-/edit/main/d/a%20b.md'],
  ['bitbucket.org', 'src/main/d/a%20b.md', 'src/main/d/a%20b.md?mode=edit'],
  ['gitea.example.com', 'src/branch/main/d/a%20b.md', '_edit/main/d/a%20b.md'],
])('%s has its own form of link', (host, view, edit) => {
  const repo = `https://${host}/o/r`;
  expect(sourceLinks(on(repo))).toEqual({ sourceUrl: `${repo}/${view}`, editUrl: `${repo}/${edit}` });
});

test('a commit, an unknown host and an SSH alias get no edit link, unless the config gives one', () => {
  expect(sourceLinks(on('https://github.com/o/r', 'a'.repeat(40))).editUrl).toBeUndefined();
  expect(sourceLinks(on('https://git.example.com/o/r')).editUrl).toBeUndefined();
  expect(['git@work-alias:o/r', 'git@github.com-work:o/r'].map(webAddress)).toEqual([undefined, undefined]);
  expect(sourceLinks({ path: 'a b.md' }, 'https://x.example/e/{path}')).toEqual({
    editUrl: 'https://x.example/e/a%20b.md',
  });
});

test.each(['https://git.example.com/scm/team/r', 'https://bitbucket.example.com/team/r'])(
  'the Bitbucket Server at %s gets no link, rather than a dead one',
  (repo) => expect(sourceLinks(on(repo))).toEqual({}),
);

test.each([
  ['ssh://git@ssh.github.com:443/o/r.git', 'https://github.com/o/r/blob/main/d/a%20b.md'],
  ['git@altssh.gitlab.com:o/r.git', 'https://gitlab.com/o/r/-/blob/main/d/a%20b.md'],
  ['git@github.company.example:o/r', 'https://github.company.example/o/r/blob/main/d/a%20b.md'],
  ['git@github.com.work:o/r', undefined],
  ['git@work.github.com:o/r', undefined],
  ['git@ssh.dev.azure.com:v3/o/p/r', undefined],
  ['https://o@dev.azure.com/o/p/_git/r', undefined],
  ['https://o.visualstudio.com/p/_git/r', undefined],
  ['git@git.sr.ht:~o/r', undefined],
])('the origin %s gets the link %s', (origin, link) => {
  const repo = webAddress(origin);
  expect(repo && sourceLinks(on(repo)).sourceUrl).toBe(link);
});
