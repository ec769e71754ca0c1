import * as z from 'zod/mini';
import { ARGUMENT_TYPES } from '../../model/argument.ts';

const KNOWN_TYPES: string[] = [...ARGUMENT_TYPES, 'function'];

const text = z.string('must be text');
// Exports write `2.0` and `"2"`, which both arrive as text.
const whole = z.pipe(
  z.transform((value) => (typeof value === 'string' && /^-?\d+(\.0+)?$/.test(value) ? Number(value) : value)),
  z.int('must be a whole number'),
);
const version = z.pipe(
  z.union([z.string(), z.number()], 'must be a version, such as "7.2.0"'),
  z.transform(String),
);
const words = z.array(text, 'must be a list of words');
// Some files in the wild quote their booleans.
const flag = z.pipe(
  z.literal([true, false, 'true', 'false'], 'must be true or false'),
  z.transform((value) => String(value) === 'true'),
);

export interface WrittenArgument {
  name?: string | null;
  type?: string | null;
  display?: string | null;
  display_text?: string | null;
  token?: string | null;
  summary?: string | null;
  description?: unknown;
  key_spec_index?: number | null;
  since?: string | null;
  deprecated_since?: string | null;
  optional?: boolean | null;
  multiple?: boolean | null;
  multiple_token?: boolean | null;
  /** As COMMAND DOCS writes the three marks above. */
  flags?: string[] | null;
  arguments?: WrittenArgument[] | null;
}

// YAML reads the token `0` as a number.
const word = z.pipe(z.union([z.string(), z.number()], 'must be text'), z.transform(String));

const argumentList: z.ZodMiniType<WrittenArgument[]> = z.lazy(() =>
  z.array(
    z
      .object(
        {
          name: z.nullish(word),
          type: z.nullish(text),
          display: z.nullish(word),
          display_text: z.nullish(word),
          token: z.nullish(word),
          summary: z.nullish(text),
          description: z.optional(z.unknown()),
          key_spec_index: z.nullish(whole),
          since: z.nullish(version),
          deprecated_since: z.nullish(version),
          optional: z.nullish(flag),
          multiple: z.nullish(flag),
          multiple_token: z.nullish(flag),
          flags: z.nullish(words),
          arguments: z.nullish(argumentList),
        },
        'must be an object',
      )
      .check(
        z.refine(
          // A block that is only a token is how some exports write a function.
          ({ type, token, arguments: parts }) =>
            (type !== 'oneof' && (type !== 'block' || !!token)) || !!parts?.length,
          'is a oneof or block with no "arguments"',
        ),
        z.refine(
          ({ type, arguments: parts }) => !parts?.length || KNOWN_TYPES.includes(type ?? 'block'),
          'has "arguments", so its type must be oneof or block',
        ),
        z.refine(
          (written) =>
            (written.name ?? written.token ?? written.display_text ?? written.arguments ?? null) !== null,
          'needs a "name" or a "token"',
        ),
      ),
    'must be a list',
  ),
);

const search = z.object(
  {
    type: z.optional(text),
    spec: z.nullish(
      z.object(
        {
          index: z.optional(whole),
          keyword: z.optional(text),
          startfrom: z.optional(whole),
          lastkey: z.optional(whole),
          keystep: z.optional(whole),
          limit: z.optional(whole),
          keynumidx: z.optional(whole),
          firstkey: z.optional(whole),
        },
        'must be an object',
      ),
    ),
  },
  'must be an object',
);

const keySpec = z.looseObject(
  { begin_search: z.optional(search), find_keys: z.optional(search), notes: z.optional(text) },
  'must be an object',
);

/** The keys that cmdref reads, in redis-doc's spelling. Others pass through untouched. */
export const metadataSchema = z.object({
  summary: z.optional(text),
  since: z.optional(version),
  group: z.optional(text),
  module: z.optional(text),
  complexity: z.optional(text),
  arity: z.optional(whole),
  deprecated_since: z.optional(version),
  replaced_by: z.optional(text),
  history: z.optional(z.array(z.tuple([version, text], 'must be ["version", "note"]'), 'must be a list')),
  command_flags: z.optional(words),
  doc_flags: z.optional(words),
  acl_categories: z.optional(words),
  key_specs: z.optional(z.array(keySpec, 'must be a list')),
  arguments: z.optional(argumentList),
});

export type WrittenMetadata = z.output<typeof metadataSchema>;
export type WrittenKeySpec = z.output<typeof keySpec>;
