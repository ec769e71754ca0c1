// Finds the fields and settings that a query names.
import { fieldAnchor } from '../../model/urls.ts';
import { squeezed } from './pasted.ts';
import type { FieldList } from './task-index.ts';

/** A name with `_`, `-` or `.` inside it, or in camel case, is no word of a sentence. */
const IDENTIFIER = /\w[_.-]\w|[a-z][A-Z]/;
/** In a longer query, a word such as `read-only` is part of the sentence. */
const MOST_WORDS = 3;
const SHORTEST_START = 5;

export interface Field {
  /** The number of its page: the commands as in the list of names, and then the guides. */
  page: number;
  name: string;
  anchor: string;
}

export interface FieldMatches {
  /** The query is the name as it is written, or has it among other words. */
  named: Field[];
  /** The query is the name with other separators, as `used memory` is `used_memory`, or is its start. */
  close: Field[];
}

/** Names, each with its anchor if that is not the usual one: `used_memory cdc_stage=cdc-stage`. */
export function packFields(fields: Omit<Field, 'page'>[]): string {
  return fields
    .map(({ name, anchor }) =>
      anchor === fieldAnchor(name) ? name : `${name}=${encodeURIComponent(anchor)}`,
    )
    .join(' ');
}

export function createFieldFinder(lists: FieldList[]): (query: string) => FieldMatches {
  const fields = lists.flatMap(([page, packed]) =>
    packed.split(' ').map((item): Field => {
      const [name = '', anchor] = item.split('=');
      return { page, name, anchor: anchor ? decodeURIComponent(anchor) : fieldAnchor(name) };
    }),
  );
  const byName = Map.groupBy(fields, ({ name }) => name.toLowerCase());
  const bySqueezed = Map.groupBy(fields, ({ name }) => squeezed(name));
  const startingWith = (start: string): Field[] =>
    start.length >= SHORTEST_START && /^\w+[_.-]\S*$/.test(start)
      ? [...byName].flatMap(([name, found]) => (name.startsWith(start) ? found : []))
      : [];

  return (query) => {
    // A pasted line, such as `used_memory:1024` or `--port=6380`, has more than the name.
    const words = query.match(/\w+(?:[.-]\w+)*/g) ?? [];
    const names = words.filter(
      (word) =>
        words.length === 1 || (IDENTIFIER.test(word) && (words.length <= MOST_WORDS || word.includes('_'))),
    );
    return {
      named: names.flatMap((name) => byName.get(name.toLowerCase()) ?? []),
      close: [...(bySqueezed.get(squeezed(query)) ?? []), ...startingWith(query.toLowerCase())],
    };
  };
}
