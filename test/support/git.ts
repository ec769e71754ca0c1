import { execFileSync } from 'node:child_process';
import { put } from './files.ts';

/** Makes a folder a git repository on the branch `trunk`, with its files committed. */
export function repository(root) {
  const identity = [
    '-c',
    'user.name=Test',
    '-c',
    'user.email=test@example.com',
    '-c',
    'commit.gpgsign=false',
  ];
  const git = (...args) =>
    execFileSync('git', ['-C', root, ...identity, ...args], { encoding: 'utf8' }).trim();
  const commit = (files, ...more) => {
    put(root, files);
    git('add', '-A');
    git('commit', '-qm', 'Change', ...more);
    return git('rev-parse', 'HEAD');
  };
  git('init', '-q', '-b', 'trunk');
  return { root, url: `file://${root}`, git, commit, first: commit({}) };
}
