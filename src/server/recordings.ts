import { parseJson } from '../formats/json.ts';
import { compareText } from '../model/command.ts';
import { isData, listOf, textOf } from '../text/data.ts';
import { CmdrefError } from '../model/diagnostic.ts';
import { decodeText } from '../system/text.ts';

const VERSION = 1;

/** What one example gave on one server. */
export interface Recording {
  /** The route of its page. */
  page: string;
  server: string;
  calls: string[];
  /** One for each call, as redis-cli prints it. */
  replies: string[];
  /** For a transcript that builds on its page, the hash of the calls above it. */
  after?: string;
}

/** All that `cmdref.examples.json` holds. */
export interface Recordings {
  /** The output of `cli` blocks. */
  examples: Recording[];
  /** Transcripts that a server bore out, with their replies as the page has them. */
  confirmed: Recording[];
}

/** An example is the same example while its page and its calls are. */
export function recordingKey({ page, calls }: Pick<Recording, 'page' | 'calls'>): string {
  return JSON.stringify([page, calls]);
}

export function parseRecordings(bytes: Uint8Array, file: string): Recordings {
  const { value, lineOf } = parseJson(decodeText(bytes, file), file);
  const refuse = (
    path: (string | number)[],
    message: string,
    hint = 'Restore the file, or delete it and build with --run-examples.',
  ): CmdrefError => new CmdrefError({ id: 'invalid-examples-file', file, line: lineOf(path), message, hint });
  if (isData(value) && typeof value.version === 'number' && value.version > VERSION) {
    throw refuse(
      ['version'],
      `A newer cmdref recorded these examples (format ${value.version}).`,
      'Upgrade cmdref.',
    );
  }
  if (!isData(value) || value.version !== VERSION || !Array.isArray(value.examples))
    throw refuse([], 'This is not a file of recorded examples.');
  const texts = (list: unknown): list is string[] =>
    Array.isArray(list) && list.every((item) => typeof item === 'string');
  const listAt = (key: keyof Recordings): Recording[] =>
    listOf(value[key]).map((example, index) => {
      const { page, server, calls, replies, after } = isData(example)
        ? example
        : ({} as Record<string, unknown>);
      if (
        typeof page === 'string' &&
        typeof server === 'string' &&
        texts(calls) &&
        texts(replies) &&
        calls.length === replies.length
      )
        return { page, server, calls, replies, after: textOf(after) };
      throw refuse([key, index], 'An example needs a page, a server, and as many replies as calls.');
    });
  return { examples: listAt('examples'), confirmed: listAt('confirmed') };
}

export function formatRecordings({ examples, confirmed }: Recordings): string {
  const sorted = (list: Recording[]): Recording[] =>
    list.toSorted((a, b) => compareText(recordingKey(a), recordingKey(b)));
  const file = {
    version: VERSION,
    examples: sorted(examples),
    confirmed: confirmed.length > 0 ? sorted(confirmed) : undefined,
  };
  return `${JSON.stringify(file, undefined, 2)}\n`;
}
