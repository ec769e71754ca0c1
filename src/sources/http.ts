import { STATUS_CODES } from 'node:http';
import { setTimeout as sleep } from 'node:timers/promises';
import { gunzipSync } from 'node:zlib';
import { Agent, type Dispatcher, EnvHttpProxyAgent, request } from 'undici';
import { CmdrefError, codeOf, messageOf } from '../model/diagnostic.ts';
import { redact, withoutSecrets } from '../text/secrets.ts';
import { decodePath } from '../model/urls.ts';
import { cachePath } from '../system/cache.ts';
import { hashOf } from '../system/hash.ts';
import { savedDownload, saveDownload } from './download-cache.ts';
import { isInDirectRange, proxyFrom } from './proxy.ts';
import { checkSize, OFFLINE_HINT } from './source.ts';

const ATTEMPTS = 4;
const FIRST_BACKOFF_MS = 250;
const LONGEST_RETRY_AFTER_MS = 60_000;
const MOST_REDIRECTS = 10;
const GITHUB_ORIGINS = [
  'github.com',
  'api.github.com',
  'codeload.github.com',
  'raw.githubusercontent.com',
].map((host) => `https://${host}`);
const OFFLINE = /^(ENOTFOUND|EAI_AGAIN|ECONNREFUSED|ENETUNREACH|EHOSTUNREACH|UND_ERR_CONNECT_TIMEOUT)$/;

export interface Http {
  /** The body, or `undefined` for a 404. Every other failure throws. */
  get: (url: URL, limit: number) => Promise<Uint8Array | undefined>;
  /** Ends every request under way. */
  close: () => Promise<void>;
}

/** A failure that may pass. */
class Transient extends Error {
  waitMs?: number;
}

/** A client with timeouts, retries, redirects, ETags and the proxy of the environment. */
export function createHttp(cacheDir: string): Http {
  const timeout = Math.ceil(1000 * (Number(process.env.CMDREF_HTTP_TIMEOUT) || 30));
  const timeouts = { headersTimeout: timeout, bodyTimeout: timeout, connectTimeout: timeout };
  const proxied = new EnvHttpProxyAgent({
    httpProxy: proxyFrom('HTTP_PROXY'),
    httpsProxy: proxyFrom('HTTPS_PROXY'),
    ...timeouts,
  });
  const direct = new Agent(timeouts);
  const dispatcherFor = (url: URL): Dispatcher => (isInDirectRange(url) ? direct : proxied);
  const closing = new AbortController();

  async function get(url: URL, limit: number): Promise<Uint8Array | undefined> {
    for (let attempt = 1; ; attempt++) {
      try {
        return await download(url, limit, dispatcherFor, cachePath(cacheDir, 'downloads', hashOf(url.href)));
      } catch (error) {
        if (error instanceof CmdrefError) throw error;
        const waitMs =
          (error instanceof Transient ? error.waitMs : undefined) ?? FIRST_BACKOFF_MS * 2 ** (attempt - 1);
        if (
          attempt === ATTEMPTS ||
          waitMs > LONGEST_RETRY_AFTER_MS ||
          /CERT|SELF_SIGNED|INVALID/.test(codeOf(error) ?? '')
        )
          throw explain(url, error);
        await sleep(waitMs, undefined, { signal: closing.signal });
      }
    }
  }
  return {
    get,
    async close() {
      closing.abort();
      await Promise.all([proxied.destroy(), direct.destroy()]);
    },
  };
}

async function download(
  first: URL,
  limit: number,
  dispatcherFor: (url: URL) => Dispatcher,
  cacheFile: string,
): Promise<Uint8Array | undefined> {
  const cached = savedDownload(cacheFile);
  let url = first;
  // Redirects are followed here, so that each host gets only the credentials that are its own.
  for (let hop = 0; hop <= MOST_REDIRECTS; hop++) {
    const sent = {
      'user-agent': 'cmdref',
      authorization: authorization(url, first),
      'if-none-match': cached?.etag,
    };
    const {
      statusCode: status,
      headers,
      body,
    } = await request(url.origin + url.pathname + url.search, {
      dispatcher: dispatcherFor(url),
      headers: sent,
    });
    if (status === 200) {
      const bytes = await readBody(first, body, headers, limit);
      if (typeof headers.etag === 'string') saveDownload(cacheFile, { etag: headers.etag, bytes });
      return bytes;
    }
    await body.dump();
    if (status === 304 && cached) return cached.bytes;
    if (status === 404 || status === 410) return undefined;
    const next =
      status >= 300 && status < 400 && typeof headers.location === 'string'
        ? URL.parse(headers.location, url)
        : null;
    if (!next) throw refusal(first, status, headers['retry-after']);
    if (next.protocol !== 'https:' && next.protocol !== url.protocol)
      throw fault(first, `It redirects to ${withoutSecrets(next.href)}, which is not secure.`);
    url = next;
  }
  throw fault(first, `It redirects more than ${MOST_REDIRECTS} times.`);
}

async function readBody(
  url: URL,
  body: AsyncIterable<Buffer>,
  headers: Dispatcher.ResponseData['headers'],
  limit: number,
): Promise<Uint8Array> {
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of body) {
    size += chunk.length;
    checkSize(withoutSecrets(url.href), Math.max(size, Number(headers['content-length'] ?? 0)), limit);
    chunks.push(chunk);
  }
  // Some hosts compress without being asked.
  return headers['content-encoding'] === 'gzip'
    ? gunzipSync(Buffer.concat(chunks), { maxOutputLength: limit })
    : Buffer.concat(chunks);
}

function authorization(url: URL, first: URL): string | undefined {
  if (url.origin === first.origin && first.username + first.password !== '') {
    return `Basic ${Buffer.from(`${decodePath(first.username)}:${decodePath(first.password)}`).toString('base64')}`;
  }
  const token = process.env.GITHUB_TOKEN?.trim();
  return token && GITHUB_ORIGINS.includes(url.origin) ? `Bearer ${token}` : undefined;
}

function refusal(url: URL, status: number, retryAfter: string | string[] | undefined): Error {
  const answer = `The server answered ${status} ${STATUS_CODES[status] ?? ''}`.trim();
  if (typeof retryAfter === 'string') {
    const waitMs = /^\d+$/.test(retryAfter)
      ? Number(retryAfter) * 1000
      : Math.max(0, Date.parse(retryAfter) - Date.now());
    if (!Number.isNaN(waitMs))
      return Object.assign(new Transient(`${answer}, and asks for a wait of ${Math.ceil(waitMs / 1000)} s`), {
        waitMs,
      });
  }
  if (status >= 500 || status === 408 || status === 429) return new Transient(answer);
  const hint =
    status === 401 || status === 403
      ? GITHUB_ORIGINS.includes(url.origin)
        ? 'Check GITHUB_TOKEN.'
        : 'Check the user and password in the URL. If the host answers so for files that it lacks, give it an archive.'
      : undefined;
  return fault(url, `${answer}.`, hint);
}

function explain(url: URL, error: unknown): CmdrefError {
  const code = codeOf(error) ?? '';
  const said = redact(messageOf(error) || code, url.href, process.env.GITHUB_TOKEN);
  if (OFFLINE.test(code))
    return fault(url, `The server cannot be reached; the network may be down (${said}).`, OFFLINE_HINT);
  const cause = /TIMEOUT/.test(code)
    ? 'it timed out'
    : /SOCKET|CONTENT_LENGTH|ECONNRESET/.test(code)
      ? `the connection was cut off (${said})`
      : said;
  return fault(url, `The download failed: ${cause}.`, 'Try again later, or use --local DIR or --sample.');
}

function fault(url: URL, message: string, hint?: string): CmdrefError {
  return new CmdrefError({ id: 'source', file: withoutSecrets(url.href), message, hint });
}
