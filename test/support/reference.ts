import { createHash } from 'node:crypto';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { deserialize, serialize } from 'node:v8';
import { toArgument } from '../../src/dialects/merge/to-argument.ts';
import { CmdrefError } from '../../src/model/diagnostic.ts';
import { build, generate } from '../../src/pipeline/verbs/build.ts';
import { loadReference } from '../../src/pipeline/stages/load-reference.ts';
import { openSources } from '../../src/pipeline/stages/open-sources.ts';
import { withRun } from '../../src/pipeline/run.ts';
import { withLock } from '../../src/system/lock.ts';
import { REFERENCES } from './corpora.ts';
import { folder, read, readPage } from './files.ts';

export const key = { name: 'key', type: 'key' };
export const token = (text, more = {}) => ({
  name: text.toLowerCase(),
  type: 'pure-token',
  token: text,
  ...more,
});
export const grammar = (list, more = {}) => ({ name: 'X', arguments: list.map(toArgument), ...more });

/** A small source. Each command has a page unless `files` says otherwise. */
export function source(files = {}, commands = {}) {
  const all = {
    A: { summary: 'The first.', group: 'string', since: '1.0.0', arguments: [key] },
    B: { summary: 'The second.', group: 'string' },
    GET: { summary: 'Reads.', group: 'string', arguments: [key] },
    ...commands,
  };
  const pages = Object.keys(all).map((name) => [
    `commands/${name.toLowerCase().replaceAll(' ', '-')}.md`,
    'Text.\n\n## Notes\n\nMore.\n',
  ]);
  const merged = { 'commands.json': all, ...Object.fromEntries(pages), ...files };
  return folder(Object.fromEntries(Object.entries(merged).filter(([, content]) => content !== null)));
}

export async function generated(options) {
  const output = folder();
  const result = await generate({ config: false, output, ...options });
  return {
    ...result,
    output,
    page: (slug) => readPage(output, slug),
    warnings: result.diagnostics.filter(({ severity }) => severity === 'warning'),
  };
}

export async function built(options) {
  const site = folder();
  const result = await build({ config: false, site, ...options });
  return { ...result, site, html: (route) => read(site, route, 'index.html') };
}

/** What becomes of this text as the page of command A. */
export async function rewritten(text, { files = {}, commands = {}, ...options } = {}) {
  const result = await generated({
    local: source({ 'commands/a.md': text, ...files }, commands),
    upstream: 'https://redis.io',
    ...options,
  });
  return { ...result, ...result.page('a') };
}

export const loaded = (options) =>
  withRun({ config: false, ...options }, async (run) => {
    const reference = await loadReference(run, await openSources(run));
    run.checkpoint();
    return reference;
  });

/** What `loaded` gives for a source that does not change, read once for all test files. */
export function sharedReference(options) {
  const name = createHash('sha256').update(JSON.stringify(options)).digest('hex');
  const record = join(process.env.CMDREF_TEST_SCRATCH!, name);
  return withLock(`${record}.lock`, async () => {
    if (!existsSync(record)) writeFileSync(record, serialize(await loaded(options)));
    return deserialize(readFileSync(record));
  });
}

/** The errors of a run that must fail. */
export async function errorsOf(promise) {
  const error = await promise.then(
    () => new Error('The run did not fail.'),
    (thrown) => thrown,
  );
  if (!(error instanceof CmdrefError)) throw error;
  return error.diagnostics.filter(({ severity }) => severity === 'error');
}

/** The site and Markdown of the sample or a real reference, built once for all test files. */
export function sharedBuild(name) {
  const root = join(process.env.CMDREF_TEST_SCRATCH!, name);
  const paths = { site: join(root, 'site'), output: join(root, 'markdown') };
  return withLock(`${root}.lock`, async () => {
    const record = join(root, 'result.json');
    if (!existsSync(record)) {
      const result = await build({
        config: false,
        ...paths,
        ...(REFERENCES[name]?.options ?? { sample: true }),
      });
      writeFileSync(record, JSON.stringify(result));
    }
    return {
      ...JSON.parse(read(record)),
      ...paths,
      page: (slug) => readPage(paths.output, slug),
      html: (route) => read(paths.site, route, 'index.html'),
    };
  });
}
