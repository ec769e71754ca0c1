import { type Data, isData, listOf, textOf, unique } from '../../text/data.ts';
import { codeSpan, escapeMarkdown } from '../../text/escape.ts';

type Protocol = 'resp2' | 'resp3';

/** The reply shortcut for each JSON Schema type. */
const SHORTCUTS = new Map<unknown, Record<Protocol, string>>([
  ['string', { resp2: 'bulk-string', resp3: 'bulk-string' }],
  ['integer', { resp2: 'integer', resp3: 'integer' }],
  ['number', { resp2: 'bulk-string', resp3: 'double' }],
  ['boolean', { resp2: 'integer', resp3: 'boolean' }],
  ['null', { resp2: 'nil', resp3: 'null' }],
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

function alternativesOf(schema: Data): Data[] {
  const listed = listOf(schema.oneOf ?? schema.anyOf).filter(isData);
  if (listed.length > 0) return listed.flatMap((one) => alternativesOf({ type: schema.type, ...one }));
  return Array.isArray(schema.type) ? listOf(schema.type).map((type) => ({ ...schema, type })) : [schema];
}

function describe(schema: Data, protocol: Protocol, indent: string): string {
  const constant = textOf(schema.const);
  const kind =
    typeof schema.const === 'string'
      ? 'simple-string'
      : SHORTCUTS.get(constant ? 'integer' : schema.type)?.[protocol];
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
  const parts: [string, unknown][] = [
    ...named.map(([name, part]): [string, unknown] => [codeSpan(name), part]),
    ...listOf(schema.items).map((part, index): [string, unknown] => [`Element ${index + 1}`, part]),
    ['Each element', schema.items],
    ['Each value', schema.additionalProperties],
  ];
  return parts.filter((part): part is [string, Data] => isData(part[1]));
}

function descriptionOf(schema: Data): string {
  return escapeMarkdown(textOf(schema.description) ?? '');
}
