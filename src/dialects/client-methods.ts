import type { Memory } from '../cache/unchanged-pages.ts';
import { attempt, type Report } from '../model/diagnostic.ts';
import { LIMITS } from '../model/limits.ts';
import type { ClientMethods, Method } from '../model/methods.ts';
import { slugOf } from '../model/urls.ts';
import type { Source } from '../sources/source.ts';
import { hashOf } from '../system/hash.ts';
import { isData, listOf, textOf } from '../text/data.ts';
import NAMES from './client-names.json' with { type: 'json' };
import type { Layer } from './layer.ts';
import { readJsonObject } from './spellings/metadata-file.ts';

/** A file for each command, or one file for all. */
const MAPPING = /(?:^|\/)data\/command-api-mapping(?:\/([^/]+))?\.json$/;
const CLIENT_NAMES = new Map(Object.entries(NAMES));

/** A command with no "api_calls" has no `clients`. */
interface Mapping {
  command: string;
  clients?: ClientMethods[];
}

/** Reads which method of each client library sends a command. */
export function readClientMethods(source: Source, layer: Layer, memory: Memory, report: Report): void {
  for (const path of source.paths.filter((one) => one.includes('command-api-mapping') && MAPPING.test(one))) {
    const mappings = attempt(report, () => recallMappings(source, path, memory));
    for (const { command, clients } of mappings ?? []) {
      if (!clients) {
        const message = `${command} has no "api_calls", so its clients' methods are not shown.`;
        report({ id: 'unused-file', file: source.describe(path), message });
      } else if (clients.length > 0) layer.methods.set(slugOf(command.replaceAll('_', '-')), clients);
    }
  }
}

/** The methods can be half of a source's bytes and few edits touch them, so remembered ones are read only on use. */
function recallMappings(source: Source, path: string, memory: Memory): Mapping[] {
  const hash = source.knownHash?.(path) ?? hashOf(source.read(path, LIMITS.metadataBytes));
  const key = memory.hash('methods', path, hash);
  const recallWhole = (): Mapping[] => memory.recall(key, () => mappingsIn(source, path));
  let fresh: Mapping[] | undefined;
  const outline = memory.recall(`outline-${key}`, () => {
    fresh = recallWhole();
    return fresh.map(({ command, clients }) => ({ command, names: clients?.map(({ client }) => client) }));
  });
  memory.keep(key);
  const mappings =
    fresh ??
    outline.map(({ command, names }, number) => ({
      command,
      clients: names?.map((client, place) => ({
        client,
        get methods(): Method[] {
          return recallWhole()[number]?.clients?.[place]?.methods ?? [];
        },
      })),
    }));
  for (const { command, clients } of mappings) if (clients) memory.identify(clients, key + command);
  return mappings;
}

function mappingsIn(source: Source, path: string): Mapping[] {
  const { value } = readJsonObject(source, path);
  const name = MAPPING.exec(path)?.[1];
  return Object.entries(name ? { [name]: value } : value).map(([command, mapping]) =>
    isData(mapping) && isData(mapping.api_calls)
      ? { command, clients: Object.entries(mapping.api_calls).flatMap(clientOf) }
      : { command },
  );
}

function clientOf([id, written]: [string, unknown]): ClientMethods[] {
  const [, library = id, style] = /^(.+)_(sync|async|reactive)$/.exec(id) ?? [];
  const client = (CLIENT_NAMES.get(library) ?? library) + (style ? ` (${style})` : '');
  const methods = listOf([written].flat()).flatMap(methodOf);
  return methods.length > 0 ? [{ client, methods }] : [];
}

function methodOf(written: unknown): Method[] {
  if (!isData(written) || typeof written.signature !== 'string') return [];
  const described = (part: unknown): Method['returns'] => {
    const { name, type, description } = isData(part)
      ? part
      : { name: undefined, type: part, description: undefined };
    return { name: textOf(name), type: textOf(type), description: textOf(description) || undefined };
  };
  // Some signatures were joined from several lines with a comma too many.
  const signature = written.signature
    .replace(/,\s*,/g, ',')
    .replace(/\(,\s*/g, '(')
    .replace(/,\s*\)/g, ')');
  const parameters = listOf(written.params).flatMap((part) => described(part) ?? []);
  return [{ signature, parameters, returns: written.returns ? described(written.returns) : undefined }];
}
