import { capitalised } from '../../text/data.ts';

const RESERVED = new Set(
  `arguments await break case catch class const continue debugger default delete do else enum eval export extends false
  finally for function if implements import in instanceof interface let new null package private protected public return
  static super switch then this throw true try typeof undefined var void while with yield`.split(/\s+/),
);
/** Every object has these, so an option of such a name would always seem given. */
const INHERITED = new Set(Object.getOwnPropertyNames(Object.prototype));

/** `CLIENT ID`, `JSON.TYPE` and `unix-time-seconds` in camel case. */
export function camelCase(text: string): string {
  const words =
    text
      .replace(/(?<=[a-z])(?=[A-Z])/g, ' ')
      .toLowerCase()
      .match(/\p{ID_Continue}(?<!_)(?:\p{ID_Continue}(?<!_))*/gu) ?? [];
  return words.map((word, index) => (index === 0 ? word : capitalised(word))).join('');
}

/** Hands out names in one scope. One that is reserved or taken gains `_` at its end until it is free. */
export function createNamer(
  kind: 'identifier' | 'property',
  taken: string[] = [],
): (wanted: string) => string {
  const used = new Set([...(kind === 'identifier' ? RESERVED : INHERITED), ...taken]);
  return (wanted) => {
    let name = camelCase(wanted) || 'value';
    if (!/^\p{ID_Start}/u.test(name)) name = `_${name}`;
    while (used.has(name)) name += '_';
    used.add(name);
    return name;
  };
}
