import * as z from 'zod/mini';
import { parseJson } from '../formats/json.ts';
import { compareText } from '../model/command.ts';
import type { ServerRecord } from '../model/compatibility.ts';
import { CmdrefError } from '../model/diagnostic.ts';
import { decodeText } from '../system/text.ts';
import { isData } from '../text/data.ts';

/** Format 2 adds `baseline` and `compared`, which a reader of format 1 would drop when it next wrote the file. */
const VERSION = 2;

const text = z.string();
const texts = z.array(text);
const resultSchema = z.object({
  name: text,
  grammar: text,
  status: z.enum(['full', 'partial', 'differs', 'missing', 'untried']),
  calls: z.optional(z.int()),
  lacks: z.optional(texts),
  differences: z.optional(
    z.array(z.object({ calls: texts, protocol: z.literal([2, 3]), expected: text, actual: text })),
  ),
  reason: z.optional(text),
});
const serverSchema = z.object({
  name: text,
  product: z.optional(text),
  baseline: z.optional(z.object({ name: text, product: z.optional(text) })),
  declared: z.array(
    z.object({
      name: text,
      arity: z.optional(z.int()),
      flags: texts,
      options: z.optional(z.array(z.union([text, texts]))),
    }),
  ),
  tried: z.optional(
    z.array(z.object({ name: text, grammar: text, accepted: texts, refused: texts, unknown: texts })),
  ),
  replayed: z.optional(
    z.array(
      z.object({
        page: text,
        examples: text,
        same: z.int(),
        varies: z.int(),
        skipped: z.int(),
        differs: z.array(z.object({ call: text, expected: text, actual: text })),
      }),
    ),
  ),
  compared: z.optional(z.array(resultSchema)),
});
const fileSchema = z.object({ version: z.literal([1, VERSION]), servers: z.array(serverSchema) });

export function parseServerRecords(bytes: Uint8Array, file: string): ServerRecord[] {
  const { value, lineOf } = parseJson(decodeText(bytes, file), file);
  const refuse = (path: (string | number)[], message: string, hint: string): CmdrefError =>
    new CmdrefError({ id: 'invalid-compatibility-file', file, line: lineOf(path), message, hint });
  if (isData(value) && typeof value.version === 'number' && value.version > VERSION) {
    const message = `A newer cmdref recorded these servers (format ${value.version}).`;
    throw refuse(['version'], message, 'Upgrade cmdref.');
  }
  const hint = 'Restore the file, or delete it and build with --against and --probe.';
  const { data, error } = fileSchema.safeParse(value);
  if (!data) {
    const path = (error.issues[0]?.path ?? []).filter((step) => typeof step !== 'symbol');
    const cause = path.length > 0 ? `: ${path.join('.')} is missing or wrong` : '';
    throw refuse(path, `This is not a file of recorded servers${cause}.`, hint);
  }
  for (const [name, namesakes] of Map.groupBy(data.servers, (server) => server.name)) {
    if (namesakes.length > 1) throw refuse(['servers'], `Two servers are called "${name}".`, hint);
  }
  return data.servers;
}

export function fitsFormat1(records: ServerRecord[]): boolean {
  return records.every(({ baseline, compared }) => !baseline && !compared);
}

/** Each command and page has a line of its own, so that a change makes a small diff. */
export function formatServerRecords(records: ServerRecord[]): string {
  const servers = records.map((record) => {
    // Parsing puts the keys in the schema's order.
    const fields = Object.entries(serverSchema.parse(record)).filter(([, value]) => value !== undefined);
    const lines = fields.map(([key, value]) => `      "${key}": ${formatField(value)}`);
    return `    {\n${lines.join(',\n')}\n    }`;
  });
  // A file that needs nothing newer stays readable by an older cmdref.
  const version = fitsFormat1(records) ? 1 : VERSION;
  return `{\n  "version": ${version},\n  "servers": [\n${servers.join(',\n')}\n  ]\n}\n`;
}

function formatField(value: unknown): string {
  if (!Array.isArray(value) || value.length === 0) return JSON.stringify(value);
  const lines = value.map((entry) => `        ${JSON.stringify(entry)}`).sort(compareText);
  return `[\n${lines.join(',\n')}\n      ]`;
}
