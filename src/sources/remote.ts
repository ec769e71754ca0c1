import { posix } from 'node:path';
import pLimit from 'p-limit';
import { commandName } from '../model/command.ts';
import { isData, textOf, unique } from '../text/data.ts';
import { CmdrefError, usageError } from '../model/diagnostic.ts';
import { LIMITS, megabytes } from '../model/limits.ts';
import { withoutSecrets } from '../text/secrets.ts';
import { slugOf } from '../model/urls.ts';
import { decodeText } from '../system/text.ts';
import { archiveSource } from './archive.ts';
import { githubArchive } from './github.ts';
import { createHttp, type Http } from './http.ts';
import { type Held, memorySource } from './in-memory.ts';
import type { Origin, Source } from './source.ts';
import { subfolder } from './subfolder.ts';

const ARCHIVE = /\.(tar|tar\.gz|tgz|zip)$|\/(tarball|zipball|tar\.gz)(\/|$)/i;
const AT_ONCE = 8;
const LICENSE_FILES = ['LICENSE', 'COPYRIGHT'];
const OPTIONAL_FILES = [
  'groups.json',
  'resp2_replies.json',
  'resp3_replies.json',
  ...LICENSE_FILES,
  'commands/_index.md',
  'docs/reference/protocol-spec.md',
];

/** One archive for a GitHub or archive URL; file by file below any other URL. */
export async function remoteSource({ repo, ref, path, named, cacheDir }: Origin): Promise<Source> {
  const url = URL.parse(repo);
  const name = withoutSecrets(repo);
  if (!url || !/^https?:$/.test(url.protocol))
    throw usageError(
      `--remote needs an http or https URL, not ${name}.`,
      'Use --clone for a git URL, or --local for a folder.',
    );
  const github = githubArchive(url, ref);
  if (!github && ref !== undefined)
    throw usageError(
      'With --remote, --ref works only for a GitHub URL.',
      'Put the ref in the URL, or use --clone.',
    );

  const http = createHttp(cacheDir);
  try {
    if (!github && !ARCHIVE.test(url.pathname))
      return subfolder(memorySource(name, await fileByFile(http, url, path)), path);
    const bytes = await http.get(github?.url ?? url, LIMITS.downloadBytes);
    if (!bytes)
      throw notFound(
        name,
        github ? 'Check --repo and --ref. A private repository needs GITHUB_TOKEN.' : 'Check --repo.',
      );
    // A GitHub URL may name a folder itself, and --path then goes on from there.
    const fromTop = (inner: string): string => [github?.folder, inner].filter(Boolean).join('/');
    const top = github?.folder ? github.hosting.repo : name;
    const source = await archiveSource(top, bytes, ['', ...named].map(fromTop).filter(Boolean), !!github);
    return subfolder({ ...source, hosting: github?.hosting }, fromTop(path));
  } finally {
    await http.close();
  }
}

/** A plain URL cannot be listed, so `commands.json` says which pages to ask for. */
async function fileByFile(http: Http, base: URL, folder: string): Promise<Map<string, Held>> {
  const files = new Map<string, Held>();
  let total = 0;
  const urlOf = (path: string): URL => {
    const url = new URL(base);
    url.pathname = `${base.pathname.replace(/\/(commands\.json)?$/, '')}/${path.split('/').map(encodeURIComponent).join('/')}`;
    return url;
  };
  const fetchFile = async (path: string): Promise<Uint8Array | undefined> => {
    const bytes = await http.get(
      urlOf(path),
      path.endsWith('.json') ? LIMITS.metadataBytes : LIMITS.pageBytes,
    );
    if (bytes) files.set(path, { size: bytes.length, bytes });
    if ((total += bytes?.length ?? 0) <= LIMITS.downloadBytes) return bytes;
    throw new CmdrefError({
      id: 'limit',
      file: withoutSecrets(base.href),
      message: `The files are over the limit of ${megabytes(LIMITS.downloadBytes)} in all.`,
    });
  };

  const inFolder = (path: string): string => posix.join(folder, path);
  const file = withoutSecrets(urlOf(inFolder('commands.json')).href);
  const metadata = await fetchFile(inFolder('commands.json'));
  if (!metadata)
    throw notFound(
      file,
      `${folder && 'Check --path. '}--repo must be a GitHub URL, an archive, or a folder that has commands.json.`,
    );
  const limit = pLimit(AT_ONCE);
  const pages = slugsIn(decodeText(metadata, file)).map((slug) =>
    [slug, `${slug}/index`, slug.toUpperCase()].map((stem) => inFolder(`commands/${stem}.md`)),
  );
  const optional = unique([...OPTIONAL_FILES.map(inFolder), ...LICENSE_FILES]);
  try {
    await limit.map([...optional.map((path) => [path]), ...pages], async (spellings) => {
      for (const path of spellings) if (await fetchFile(path)) return;
    });
  } finally {
    limit.clearQueue();
  }
  return files;
}

/** Faults in the metadata give no pages here; the dialect reports them, with their lines. */
function slugsIn(json: string): string[] {
  try {
    const entries = Object.entries(JSON.parse(json) as object) as [string, unknown][];
    const names = entries.map(([name, entry]) =>
      commandName(`${textOf(isData(entry) ? entry.container : '') ?? ''} ${name}`),
    );
    return names.length > LIMITS.commands
      ? []
      : unique(names.filter((name) => !/[\\/]/.test(name)).map(slugOf));
  } catch {
    return [];
  }
}

function notFound(file: string, hint: string): CmdrefError {
  return new CmdrefError({ id: 'source', file, message: 'The server answered 404 Not Found.', hint });
}
