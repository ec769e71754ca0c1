import { join } from 'node:path';
import { expect, test } from 'vitest';
import { copyOfCheckout } from '../support/checkout.ts';
import { start } from '../support/cli.ts';
import { put, read, snapshot } from '../support/files.ts';
import { source } from '../support/reference.ts';

test("after generate.sh, Astro builds the CLI's very files, and a page of one's own beside them", async () => {
  const cwd = copyOfCheckout();
  const run = async (...command) =>
    expect(await start(command[0], command.slice(1), { cwd }).done).toMatchObject({ status: 0 });
  const local = source(
    { 'docs/intro.md': '# Intro\n\nText.' },
    { 'X.Y': { summary: 'Dotted.', group: 'x' } },
  );
  await run('./generate.sh', '--local', local, '--base', '/ref/', '--title', 'Ours');
  const { '.cmdref-manifest.json': _, ...expected } = snapshot(join(cwd, 'dist'));

  put(cwd, {
    'src/pages/about.astro':
      "---\nimport { getCollection } from 'astro:content';\n---\n<p>{(await getCollection('commands')).length} commands</p>",
  });
  await run('npm', 'run', 'build');
  const {
    '.cmdref-manifest.json': manifest,
    'about/index.html': about,
    ...rest
  } = snapshot(join(cwd, 'dist'));
  expect([rest, about.includes('4 commands'), manifest.includes('about')]).toEqual([expected, true, false]);

  // The CLI can go on in the folder that Astro wrote.
  await run('./generate.sh', '--sample');
  expect(read(cwd, 'dist/commands/set/index.html')).toContain('KEEPTTL');
}, 300_000);
