// A sanitised tree as HTML. It knows only what such a tree can hold, and so is several times faster than
// hast-util-to-html. A test holds the two to the same text.
import type { Element, Properties, RootContent } from 'hast';
import { VOID_TAGS } from '../../markdown/allowed-html.ts';
import { once } from '../../text/data.ts';

const BOOLEAN_ATTRIBUTES = new Set(['checked', 'open', 'reversed']);
const UNSAFE_IN_TEXT = /[<&]/g;
const UNSAFE_IN_VALUE = /["&'`\0]/g;
const REFERENCES: Record<string, string> = {
  '<': '&lt;',
  '&': '&amp;',
  '"': '&quot;',
  "'": '&#x27;',
  '`': '&#x60;',
  '\0': '&#x0;',
};

/** Sanitising has removed every `raw` node, so the only ones left are our highlighter's. */
export function printHtml(nodes: RootContent[]): string {
  let html = '';
  for (const node of nodes) {
    if (node.type === 'text') html += escaped(node.value, UNSAFE_IN_TEXT);
    else if (node.type === 'element') html += printElement(node);
    else if (node.type === 'raw') html += node.value;
  }
  return html;
}

function printElement({ tagName, properties, children }: Element): string {
  let attributes = '';
  for (const key in properties) attributes += printAttribute(attributeName(key), properties[key]);
  const content = printHtml(children);
  if (content === '' && VOID_TAGS.has(tagName)) return `<${tagName}${attributes}>`;
  return `<${tagName}${attributes}>${content}</${tagName}>`;
}

function printAttribute(name: string, value: Properties[string]): string {
  if (value === undefined || value === null || value === false || Number.isNaN(value)) return '';
  if (value === true || (BOOLEAN_ATTRIBUTES.has(name) && (value === '' || value === name))) return ` ${name}`;
  const text = Array.isArray(value) ? value.join(' ').trim() : String(value);
  return ` ${name}="${escaped(text, UNSAFE_IN_VALUE)}"`;
}

/** `className` is `class`, `dataCall` is `data-call`, and `colSpan` is `colspan`. */
const attributeName = once((key: string): string => {
  if (key === 'className') return 'class';
  const hasHyphens = /^(data|aria)[A-Z]/.test(key);
  return (hasHyphens ? key.replace(/[A-Z]/g, '-$&') : key).toLowerCase();
});

function escaped(text: string, unsafe: RegExp): string {
  // Most texts have nothing to escape, and a search tells that sooner than a replacement.
  return text.search(unsafe) === -1
    ? text
    : text.replace(unsafe, (character) => REFERENCES[character] ?? character);
}
