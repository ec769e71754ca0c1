import { execFileSync } from 'node:child_process';
import { posix } from 'node:path';
import { yamlText } from '../../../config/config-lines.ts';

/** Where the current folder lies in its repository. */
export interface Checkout {
  /** The branch to publish. */
  branch: string;
  /** From the top of the repository, which is `.`. */
  folder: string;
}

/** The branch is the remote's default, or else the one that is checked out, or else `main`. */
export function currentCheckout(): Checkout {
  const remoteDefault = git('symbolic-ref', '--short', 'refs/remotes/origin/HEAD')?.replace(/^origin\//, '');
  return {
    branch: remoteDefault ?? git('symbolic-ref', '--short', 'HEAD') ?? 'main',
    folder: git('rev-parse', '--show-prefix')?.replace(/\/$/, '') ?? '.',
  };
}

/** Nothing if there is no git, no repository or no answer. */
function git(...args: string[]): string | undefined {
  try {
    return (
      execFileSync('git', args, { encoding: 'utf8', stdio: ['ignore', 'pipe', 'ignore'] }).trim() || undefined
    );
  } catch {
    return undefined;
  }
}

/** The GitHub Actions workflow that publishes the site on Pages, on every push and every night. */
export function pagesWorkflow({ branch, folder }: Checkout): string {
  return `name: Reference
on:
  push:
    branches: [${yamlText(branch)}]
  schedule:
    - cron: '17 3 * * *'
  workflow_dispatch:
permissions:
  contents: read
  pages: write
  id-token: write
concurrency: pages
jobs:
  publish:
    runs-on: ubuntu-latest
    environment:
      name: github-pages
      url: \${{ steps.deploy.outputs.page_url }}
    env:
      GITHUB_TOKEN: \${{ github.token }}
    defaults:
      run:
        working-directory: ${yamlText(folder)}
    steps:
      - uses: actions/checkout@v7
      - uses: actions/setup-node@v7
        with:
          node-version: 24
      - id: pages
        uses: actions/configure-pages@v6
      - run: npm ci
      - run: npx cmdref check
      - run: npx cmdref build --site dist --url "$ORIGIN" --base "$BASE/"
        env:
          ORIGIN: \${{ steps.pages.outputs.origin }}
          BASE: \${{ steps.pages.outputs.base_path }}
      - uses: actions/upload-pages-artifact@v5
        with:
          path: ${yamlText(posix.join(folder, 'dist'))}
      - id: deploy
        uses: actions/deploy-pages@v5
`;
}
