import { posix } from 'node:path';
import pLimit from 'p-limit';
import { commandName } from '../model/command.ts';
import { isData, listOf, textOf, unique } from '../text/data.ts';
import { CmdrefError, usageError } from '../model/diagnostic.ts';
import { LIMITS, megabytes } from '../model/limits.ts';
import { withoutSecrets } from '../text/secrets.ts';
import { encodeNames, slugOf } from '../model/urls.ts';
import { decodeText } from '../system/text.ts';
import { archiveSource } from './archive.ts';
import { githubArchive, githubHosting, type GithubPlace, githubPlaces, pathsFromTop } from './github.ts';
import { createHttp, type Http } from './http.ts';
import { type Held, memorySource } from './in-memory.ts';
import type { Origin, Source } from './source.ts';
import { subfolder } from './subfolder.ts';

const ARCHIVE = /\.(tar|tar\.gz|tgz|zip)$|\/(tarball|zipball|tar\.gz)(\/|$)/i;
/** A whole page, or the bare form or script with which a gateway sends a browser to its login. */
const WEB_PAGE = /^<(!doctype\s+html|html|head|body|meta|title|form)[\s>]|^<script\b[^<]*\blocation\b/i;
const SNIFFED_BYTES = 4096;
const AT_ONCE = 8;
const LICENSE_FILES = ['LICENSE', 'LICENSE.md', 'LICENSE.txt', 'COPYING', 'COPYRIGHT'];
const OPTIONAL_FILES = [
  'groups.json',
  'resp2_replies.json',
  'resp3_replies.json',
  ...LICENSE_FILES,
  'commands/_index.md',
  'docs/reference/protocol-spec.md',
];

/** One archive for a GitHub or archive URL; file by file below any other URL. */
export async function remoteSource(origin: Origin): Promise<Source> {
  const { repo, ref, path, named, cacheDir } = origin;
  const url = URL.parse(repo);
  const name = withoutSecrets(repo);
  if (!url || !/^https?:$/.test(url.protocol))
    throw usageError(
      `--remote needs an http or https URL, not ${name}.`,
      'Use --clone for a git URL, or --local for a folder.',
    );
  const places = githubPlaces(url, ref);
  if (places.length === 0 && ref !== undefined)
    throw usageError(
      'With --remote, --ref works only for a GitHub URL.',
      'Put the ref in the URL, or use --clone.',
    );

  const http = createHttp(cacheDir);
  try {
    if (places.length > 0) return await githubSource(http, url, places, origin);
    if (!ARCHIVE.test(url.pathname))
      return subfolder(memorySource(name, await fileByFile(http, url, path)), path);
    const bytes = await http.get(url, LIMITS.downloadBytes);
    if (!bytes) throw notFound(name, 'Check --repo.');
    return subfolder(await archiveSource(name, bytes, named, false), path);
  } finally {
    await http.close();
  }
}

/** The first of the places that GitHub has. */
async function githubSource(http: Http, url: URL, places: GithubPlace[], origin: Origin): Promise<Source> {
  const name = withoutSecrets(origin.repo);
  for (const place of places) {
    const bytes = await http.get(githubArchive(url, place), LIMITS.downloadBytes);
    if (!bytes) continue;
    const hosting = githubHosting(place);
    const { path, named } = pathsFromTop(place.folder, origin.path, origin.named);
    const source = await archiveSource(place.folder ? hosting.repo : name, bytes, named, true);
    return subfolder({ ...source, hosting }, path);
  }
  throw notFound(name, 'Check --repo and --ref. A private repository needs GITHUB_TOKEN.');
}

/** A plain URL cannot be listed, so `commands.json` says which pages to ask for. */
async function fileByFile(http: Http, base: URL, folder: string): Promise<Map<string, Held>> {
  const files = new Map<string, Held>();
  let total = 0;
  const urlOf = (path: string): URL => {
    const url = new URL(base);
    if (path === 'commands.json' && url.pathname.endsWith('.json')) return url;
    url.pathname = `${base.pathname.replace(/\/([^/]*\.json)?$/, '')}/${encodeNames(path)}`;
    return url;
  };
  const fetchFile = async (path: string): Promise<Uint8Array | undefined> => {
    const bytes = await http.get(
      urlOf(path),
      path.endsWith('.json') ? LIMITS.metadataBytes : LIMITS.pageBytes,
    );
    if (bytes && isWebPage(bytes)) throw webPage(withoutSecrets(urlOf(path).href));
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
    const names = entriesIn(JSON.parse(json)).map(([name, entry]) =>
      commandName(`${textOf(isData(entry) ? entry.container : '') ?? ''} ${name}`),
    );
    return names.length > LIMITS.commands
      ? []
      : unique(names.filter((name) => !/[\\/]/.test(name)).map(slugOf));
  } catch {
    return [];
  }
}

/** A map of names, or a list of records, which may lie under one key. */
function entriesIn(metadata: unknown): [name: string, entry: unknown][] {
  const nameOf = (entry: unknown): string | undefined =>
    isData(entry) ? textOf(entry.command ?? entry.Command ?? entry.name ?? entry.Name) : undefined;
  const lists = [metadata, ...(isData(metadata) ? Object.values(metadata) : [])].map(listOf);
  const records = lists.find((list) => list.some(nameOf));
  return records
    ? records.filter(nameOf).map((entry) => [nameOf(entry) ?? '', entry])
    : Object.entries(metadata as object);
}

/** Told by the body, since some hosts label every file `text/html`. */
function isWebPage(bytes: Uint8Array): boolean {
  const start = new TextDecoder().decode(bytes.subarray(0, SNIFFED_BYTES));
  return WEB_PAGE.test(start.replace(/<!--[^]*?-->|<\?xml[^>]*>/g, '').trimStart());
}

function webPage(file: string): CmdrefError {
  return new CmdrefError({
    id: 'source',
    file,
    message: 'The server answered with a web page, such as a login page, and not with the file.',
    hint: 'Give the URL of the raw files, with a user and password if it needs them. If the host answers so for files that it lacks, give it an archive.',
  });
}

function notFound(file: string, hint: string): CmdrefError {
  return new CmdrefError({ id: 'source', file, message: 'The server answered 404 Not Found.', hint });
}
