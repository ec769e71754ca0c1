// Finds the fields and settings that a page defines, such as INFO's `connected_clients`, and gives each an anchor.
import type { Element } from 'hast';
import { tokensOf } from '../../model/argument.ts';
import type { Grammar } from '../../model/command.ts';
import { inShort } from '../../model/explanation.ts';
import { fieldAnchor } from '../../model/urls.ts';
import type { DefinedField } from '../page-data.ts';
import type { Section } from './sections.ts';
import { elementsIn, isElement, wordsIn } from './tree.ts';

/** `connected_clients`, `maxmemory-policy`, `rocksdb.block_size`, or a flag such as `--dbnum`. */
const NAME = /^(?:--)?([a-z]\w*(?:[.-]\w+)*)/i;
/** What stands between a name and its meaning, as in `port: The port` and `port (optional) - The port`. */
const SEPARATOR = /^\s*(?:\([^()]*\)\s*)?(?::|[-–—]+\s)\s*/;
/** Shapes that no word of a sentence has: `used_memory`, `lib-name` and `maxIdle`. */
const IDENTIFIER = /\w_\w|^[a-z\d]+([.-][a-z\d]+)+$|^[a-z]+[A-Z]/;
const SET_APART = ['code', 'strong', 'b'];

interface Definition {
  place: Element;
  name: string;
  text: string;
}

/** It changes the tree. A heading keeps the anchor that it has; an item or a row gets `_field-<name>`. */
export function anchorFields(sections: Section[], command?: Grammar): DefinedField[] {
  // Options have anchors of their own.
  const taken = new Set(tokensOf(command?.arguments ?? []).map((token) => token.toLowerCase()));
  const fields: DefinedField[] = [];
  for (const section of sections) {
    if (section.kind === 'see-also') continue;
    const isAboutArguments = section.kind === 'arguments' && command !== undefined;
    for (const { place, name, text } of definitionsIn(section)) {
      if (taken.has(name.toLowerCase()) || (isAboutArguments && !IDENTIFIER.test(name))) continue;
      taken.add(name.toLowerCase());
      place.properties.id ??= fieldAnchor(name);
      fields.push({ name, anchor: String(place.properties.id), text: inShort(text) });
    }
  }
  return fields;
}

function definitionsIn({ heading, blocks }: Section): Definition[] {
  const paragraph = blocks.find(({ tagName }) => tagName === 'p');
  const definitions = heading && blocks.length > 0 ? labelled(heading, heading, paragraph) : [];
  for (const node of elementsIn(blocks.filter(({ tagName }) => tagName !== 'pre'))) {
    if (node.tagName === 'li') definitions.push(...inItem(node));
    if (node.tagName === 'tr') definitions.push(...inRow(node));
  }
  return definitions;
}

/** An item that opens with a name, and goes on to say something of it. */
function inItem(item: Element): Definition[] {
  const whole = wordsIn(item.children.filter((child) => !isElement(child, 'ul') && !isElement(child, 'ol')));
  const [written = '', name = ''] = NAME.exec(whole) ?? [];
  const rest = whole.slice(written.length);
  const text = rest.replace(SEPARATOR, '').trim();
  // Without a colon or a dash, "`used_memory` is the..." defines, and "read-only replicas can..." does not.
  const isDefinition = SEPARATOR.test(rest)
    ? isName(name, item)
    : rest.startsWith(' ') && IDENTIFIER.test(name) && isSetIn(['code'], name, item);
  return isDefinition && text !== '' ? [{ place: item, name, text }] : [];
}

/** A row whose first cell is a name. Its longest other cell is the meaning, and not the type or the default. */
function inRow(row: Element): Definition[] {
  const [first, ...others] = row.children.filter((cell) => isElement(cell, 'td'));
  const [longest] = others.toSorted((a, b) => wordsIn([b]).length - wordsIn([a]).length);
  return first && longest ? labelled(row, first, longest) : [];
}

/** A heading or a cell that is a name and nothing else. */
function labelled(place: Element, label: Element, meaning?: Element): Definition[] {
  const whole = wordsIn([label]);
  const [written, name = ''] = NAME.exec(whole) ?? [];
  if (written !== whole || !isName(name, label)) return [];
  return [{ place, name, text: meaning ? wordsIn([meaning]) : '' }];
}

/** A plain word is a name only in lower case and set apart, so `Note:` and a command's `SET` are none. */
function isName(name: string, within: Element): boolean {
  return IDENTIFIER.test(name) || (/^[a-z]\w+$/.test(name) && isSetIn(SET_APART, name, within));
}

function isSetIn(tags: string[], name: string, within: Element): boolean {
  const first = elementsIn(within.children).find(({ tagName }) => tags.includes(tagName));
  return first !== undefined && NAME.exec(wordsIn([first]))?.[1] === name;
}
