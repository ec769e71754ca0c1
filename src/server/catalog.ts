import { type Connection, hintFor, type Reply, serverError } from './connection.ts';
import { capitalised } from '../text/data.ts';
import KNOWN from './guard/known-commands.json' with { type: 'json' };

/** What a server says of its commands, as nested lists of text. `formats/command-reply.ts` decodes `info`. */
export interface Catalog {
  /** The reply to COMMAND. */
  info: unknown[];
  /** The reply to COMMAND DOCS, or why there is none. */
  docs: unknown[] | Error;
}

/** Sends only COMMAND and its read-only subcommands. */
export async function fetchCatalog({ send, address }: Connection): Promise<Catalog> {
  const first = await send(['COMMAND']);
  // An ACL user may be allowed only the subcommand.
  const info = first instanceof Error ? await send(['COMMAND', 'INFO']) : first;
  if (!Array.isArray(info) || info.length === 0) {
    const said = first instanceof Error ? `: ${first.message}` : '.';
    throw serverError(
      address,
      `The server does not list its commands${said}`,
      /^NO(AUTH|PERM)/.test(said.slice(2)) ? hintFor(first) : 'It must answer COMMAND.',
    );
  }
  const docs = await send(['COMMAND', 'DOCS']);
  return {
    info: info.map(asText),
    docs:
      Array.isArray(docs) && docs.length > 0
        ? docs.map(asText)
        : docs instanceof Error
          ? docs
          : new Error('its reply is empty'),
  };
}

/** Such as "Valkey 8.0.1". Relatives report a Redis version too, so their own comes first. */
export async function fetchProduct({ send }: Connection): Promise<string | undefined> {
  const info = await send(['INFO', 'server']);
  const text = Buffer.isBuffer(info) ? info.toString() : '';
  const versions = [...text.matchAll(/^(\w+)_version:[a-z-]*([\w.-]+)/gm)];
  const [, name = '', version] =
    versions.find(([, own]) => KNOWN.relatives.split(' ').includes(own ?? '')) ??
    versions.find(([, own]) => own === 'redis') ??
    [];
  return version && `${capitalised(name)} ${version}`;
}

function asText(reply: Reply): unknown {
  if (Array.isArray(reply)) return reply.map(asText);
  return Buffer.isBuffer(reply) ? reply.toString() : reply;
}
