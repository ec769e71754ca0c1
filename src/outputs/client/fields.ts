// Object types, and the terms in which the generator speaks of code.
import type { ArgumentNode } from '../../grammar/argument-nodes.ts';
import { docComment, indented } from './comment.ts';
import { createNamer } from './names.ts';

/** TypeScript multiplies out the choices of one object, and gives up at 100,000 ways. */
const MOST_COMBINATIONS = 2000;

/** Something that a caller gives. */
export interface Field {
  /** The name that it would like. */
  name: string;
  type: string;
  isOptional: boolean;
  text?: string;
  since?: string;
  deprecatedSince?: string;
}

/** A type, and from an expression of that type to the items of an array of words. Mere keywords have no type. */
export interface Shape {
  type?: string;
  /** Of an object, under the names that they were given. */
  fields?: Field[];
  /** Of a list: from an expression of its type to an array. */
  asArray?: (value: string) => string;
  words: (value: string) => string[];
}

/** A stretch of a call, made from some fields. */
export interface Part {
  /** Its argument, if it has just one. */
  node?: ArgumentNode;
  fields: Field[];
  /** Its fields exclude each other. */
  isChoice?: boolean;
  words: (valueOf: (field: Field) => string) => string[];
}

/** Some parts as one value: an object, or the only field if there is just one. */
export function fieldsOf(parts: Part[]): Shape {
  const [first, ...others] = parts.flatMap(({ fields }) => fields);
  if (!first || (others.length === 0 && !first.isOptional))
    return { type: first?.type, words: (value) => parts.flatMap(({ words }) => words(() => value)) };
  const { type, nameOf } = objectOf(parts);
  return {
    type,
    fields: [first, ...others].map((field) => ({ ...field, name: nameOf(field) })),
    words: (value) => parts.flatMap(({ words }) => words((field) => `${value}.${nameOf(field)}`)),
  };
}

export function objectOf(parts: Part[]): { type: string; nameOf: (field: Field) => string } {
  const namer = createNamer('property');
  const names = new Map(parts.flatMap(({ fields }) => fields).map((field) => [field, namer(field.name)]));
  const nameOf = (field: Field): string => names.get(field) ?? '';
  const typeOf = (fields: Field[]): string => {
    const lines = fields.map(
      (field) => `${commentOf(field)}${nameOf(field)}${field.isOptional ? '?' : ''}: ${field.type};\n`,
    );
    return `{\n${indented(lines.join(''))}}`;
  };
  const choiceOf = (fields: Field[]): string => {
    const flags = fields.filter(({ type }) => type === 'boolean').map((field) => `'${nameOf(field)}'`);
    return `OneOf<${typeOf(fields)}${flags.length > 0 ? `, ${flags.join(' | ')}` : ''}>`;
  };
  let combinations = 1;
  const choices = parts.filter(
    ({ isChoice, fields }) => isChoice && (combinations *= fields.length) <= MOST_COMBINATIONS,
  );
  const free = parts.filter((part) => !choices.includes(part)).flatMap(({ fields }) => fields);
  const types = [
    ...(free.length > 0 ? [typeOf(free)] : []),
    ...choices.map(({ fields }) => choiceOf(fields)),
  ];
  return { type: types.join(' & '), nameOf };
}

function commentOf({ text, since, deprecatedSince }: Field): string {
  const tags: [string, string][] = [];
  if (since) tags.push(['since', since]);
  if (deprecatedSince) tags.push(['deprecated', `Since ${deprecatedSince}.`]);
  return docComment([text], tags);
}
