import {
  CORE_SCHEMA,
  defineScalarTag,
  dump,
  floatCoreTag,
  intCoreTag,
  loadAll,
  mergeTag,
  NOT_RESOLVED,
  parseEvents,
  type ScalarTagDefinition,
  YAMLException,
} from 'js-yaml';
import { CmdrefError, messageOf, type Place, type RuleId } from '../model/diagnostic.ts';
import { LIMITS } from '../model/limits.ts';

// The core schema has no dates, so `2024-01-02` stays as written too.
const SCHEMA = CORE_SCHEMA.withTags(asWritten(intCoreTag), asWritten(floatCoreTag), mergeTag);

/** `start` is where the text begins in its file. */
export function parseYaml(text: string, start: Required<Omit<Place, 'column'>>, id: RuleId): unknown {
  let documents: unknown[];
  try {
    documents = loadLeniently(text);
  } catch (error) {
    const mark = error instanceof YAMLException ? error.mark : undefined;
    throw new CmdrefError({
      id,
      file: start.file,
      line: start.line + (mark?.line ?? 0),
      column: mark && mark.column + 1,
      message: `This is not valid YAML: ${error instanceof YAMLException ? error.reason : messageOf(error)}.`,
      hint: 'Check the indentation, and quote values that hold ": " or start with a symbol.',
    });
  }
  const [value, ...others] = documents;
  if (others.some((other) => other !== null)) {
    throw new CmdrefError({ id, ...start, message: 'There is more than one YAML document here.' });
  }
  if (
    text.includes('*') &&
    !isSmall(value, { values: LIMITS.yamlValues, characters: 4 * LIMITS.pageBytes }, 0)
  ) {
    const message = `YAML aliases here expand past the limit of ${LIMITS.yamlValues} values or 8 MB.`;
    throw new CmdrefError({ id: 'limit', ...start, message });
  }
  return value;
}

/** Sorted keys and flush lists, as `generate_commands_docs.py` writes them, to keep diffs small. */
export function formatYaml(value: unknown): string {
  return dump(value, { sortKeys: true, seqNoIndent: true, noRefs: true, lineWidth: -1, skipInvalid: true });
}

/** Hugo takes a `[list]` whose later lines are not indented, and real pages have them. */
function loadLeniently(text: string): unknown[] {
  const options = { schema: SCHEMA, maxAliases: LIMITS.yamlAliases, maxDepth: LIMITS.dataLevels };
  try {
    return loadAll(text, options);
  } catch (error) {
    if (!(error instanceof YAMLException) || error.reason !== 'deficient indentation') throw error;
    return loadAll(withListsIndented(text), options);
  }
}

/** A text that `parseYaml` takes, as the library's own parser takes it. No line moves. */
export function parsableYaml(text: string): string {
  try {
    parseEvents(text, {});
    return text;
  } catch {
    return withListsIndented(text);
  }
}

function withListsIndented(text: string): string {
  return text.replace(/^(?![\s#]|- |[^:\n]+:(\s|$)|$)/gm, ' ');
}

/** A number that would not be written back the same, such as the version 7.10, stays text. */
function asWritten(tag: ScalarTagDefinition<number>): ScalarTagDefinition<number> {
  return defineScalarTag(tag.tagName, {
    ...tag,
    resolve: (source, explicit, name) => {
      const value = tag.resolve(source, explicit, name);
      return explicit || String(value) === source ? value : NOT_RESOLVED;
    },
  });
}

function isSmall(value: unknown, left: { values: number; characters: number }, depth: number): boolean {
  if (typeof value === 'string') left.characters -= value.length;
  if (--left.values < 0 || left.characters < 0 || depth > LIMITS.dataLevels) return false;
  if (typeof value !== 'object' || value === null) return true;
  return Object.entries(value)
    .flat()
    .every((part) => isSmall(part, left, depth + 1));
}
