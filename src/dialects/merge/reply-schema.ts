import type { Protocol, ReplyCase, ReplyList, RespType } from '../../model/replies.ts';
import { type Data, isData, listOf, textOf, unique, withoutFullStop } from '../../text/data.ts';
import { codeSpan, escapeMarkdown, oneLine } from '../../text/escape.ts';

/** RESP's type for each JSON Schema type. */
const TYPES = new Map<unknown, Record<Protocol, RespType>>([
  ['string', { resp2: 'bulk-string', resp3: 'bulk-string' }],
  ['integer', { resp2: 'integer', resp3: 'integer' }],
  ['number', { resp2: 'bulk-string', resp3: 'double' }],
  ['boolean', { resp2: 'integer', resp3: 'boolean' }],
  ['null', { resp2: 'null', resp3: 'null' }],
  ['array', { resp2: 'array', resp3: 'array' }],
  ['object', { resp2: 'array', resp3: 'map' }],
]);

/** Words a `reply_schema` as Markdown with reply shortcuts. Empty if the schema says nothing. */
export function describeReplySchema(schema: Data, protocol: Protocol): string {
  const alternatives = unique(alternativesOf(schema).map((one) => describe(one, protocol, ''))).filter(
    Boolean,
  );
  if (alternatives.length < 2) return alternatives[0] ?? '';
  const items = alternatives.map((text) => `* ${text.replaceAll('\n', '\n  ')}`);
  return [`${descriptionOf(schema)} One of the following:`.trim(), ...items].join('\n');
}

/** A case for each alternative of a `reply_schema`. */
export function casesOfSchema(schema: Data, protocol: Protocol): ReplyList {
  const alternatives = alternativesOf(schema);
  const all = alternatives.map((one): ReplyCase => {
    const [type, constant] = [typeOf(one, protocol), textOf(one.const)];
    const description =
      textOf(one.description) ?? (alternatives.length === 1 ? textOf(schema.description) : '');
    const text = oneLine([constant && codeSpan(constant), description].filter(Boolean).join(': '));
    return { ...(type && { type }), ...(text && { text }) };
  });
  // A schema's `string` may be sent as a simple string, and its `array` as a set.
  const isExact = all.every(
    ({ type }) => type && type !== 'bulk-string' && (protocol === 'resp2' || type !== 'array'),
  );
  const distinct = new Map(all.map((one) => [JSON.stringify(one), one]));
  return { cases: [...distinct.values()], isComplete: isExact };
}

function typeOf(schema: Data, protocol: Protocol): RespType | undefined {
  if (typeof schema.const === 'string') return 'simple-string';
  if (typeof schema.const === 'boolean') return TYPES.get('boolean')?.[protocol];
  return TYPES.get(typeof schema.const === 'number' ? 'integer' : schema.type)?.[protocol];
}

function alternativesOf(schema: Data): Data[] {
  const listed = listOf(schema.oneOf ?? schema.anyOf).filter(isData);
  if (listed.length > 0) return listed.flatMap((one) => alternativesOf({ type: schema.type, ...one }));
  return Array.isArray(schema.type) ? listOf(schema.type).map((type) => ({ ...schema, type })) : [schema];
}

function describe(schema: Data, protocol: Protocol, indent: string): string {
  const constant = textOf(schema.const);
  const type = typeOf(schema, protocol);
  // RESP2's null is described with its bulk strings.
  const kind = type === 'null' && protocol === 'resp2' ? 'nil' : type;
  const details = [constant && `${codeSpan(constant)}.`, descriptionOf(schema)].filter(Boolean).join(' ');
  const head = [kind && `@${kind}-reply`, details].filter(Boolean).join(': ');
  const parts = partsOf(schema).flatMap(([label, part]) => {
    const text = unique(
      alternativesOf(part).map((one) => describe(one, protocol, `${indent}  `).trim()),
    ).filter(Boolean);
    return text.length === 0 ? [] : [`${indent}* ${label}: ${text.join(' or ')}`];
  });
  return [head, ...parts].join('\n').trimEnd();
}

function partsOf(schema: Data): [label: string, schema: Data][] {
  const named = Object.entries(isData(schema.properties) ? schema.properties : {});
  const matched = Object.entries(isData(schema.patternProperties) ? schema.patternProperties : {});
  const parts: [string, unknown][] = [
    ...named.map(([name, part]): [string, unknown] => [codeSpan(name), part]),
    ...matched.map(([pattern, part]): [string, unknown] => [`Names that match ${codeSpan(pattern)}`, part]),
    ...listOf(schema.items).map((part, index): [string, unknown] => [`Element ${index + 1}`, part]),
    ['Each element', schema.items],
    ['Each value', schema.additionalProperties],
  ];
  return parts.filter((part): part is [string, Data] => isData(part[1]));
}

function descriptionOf(schema: Data): string {
  const [description, notes] = [textOf(schema.description), textOf(schema.notes)];
  const sentences =
    description && notes ? `${withoutFullStop(description)}. ${notes}` : (description ?? notes);
  return escapeMarkdown(sentences ?? '');
}
