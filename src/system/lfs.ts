import type { Problem } from '../model/diagnostic.ts';

const POINTER = /^version https:\/\/(git-lfs|hawser)\.github\.com\/spec\/v1\r?\n(.*\r?\n)*?oid sha256:/;
/** The specification's bound. */
const LONGEST_POINTER = 1024;

/** Whether a file is the note that Git LFS keeps in a repository in place of the content. */
export function isLfsPointer(bytes: Uint8Array): boolean {
  return bytes.length <= LONGEST_POINTER && POINTER.test(new TextDecoder().decode(bytes));
}

export function lfsProblem(file: string, id: 'skipped-file' | 'source' = 'skipped-file'): Problem {
  return {
    id,
    file,
    message: 'This is a Git LFS pointer, not the file itself, so it was not used.',
    hint: 'Run "git lfs pull" in a checkout, and build that with --local.',
  };
}
