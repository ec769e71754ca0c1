// An XML file as a tree, and back.
import { type SaxesAttributeNS, SaxesParser } from 'saxes';
import { LIMITS } from '../../model/limits.ts';

export interface XmlElement {
  /** As written, such as `svg:a`. */
  name: string;
  /** The name without its prefix, and the namespace that the prefix stands for. */
  local: string;
  uri: string;
  attributes: SaxesAttributeNS[];
  children: (XmlElement | string)[];
}

export interface XmlDocument {
  root: XmlElement;
  /** The targets of its processing instructions, such as `xml-stylesheet`. */
  instructions: string[];
  /** Its DOCTYPE declares more than names for plain text. The tree shows no effect of that. */
  hasUnreadDeclarations: boolean;
  /** It is UTF-8 and declares nothing, so any parser reads these bytes as this tree. */
  isUnambiguous: boolean;
}

/** A name for text that holds no markup and no other entity, as Illustrator writes: `<!ENTITY ns "http://…">`. */
const PLAIN_ENTITY = /<!ENTITY\s+([\w.-]+)\s+(?:"([^"<&%]*)"|'([^'<&%]*)')\s*>/g;
const DECLARED_ENCODING = /^<\?xml[^>]*\sencoding\s*=\s*["']([^"']*)/;
const DECLARATION_BYTES = 200;
const DEEPEST = 256;

/** Throws an error that says why, if the bytes are not well-formed XML within the limits. */
export function parseXml(bytes: Uint8Array): XmlDocument {
  const decoder = new TextDecoder(encodingOf(bytes), { fatal: true });
  const parser = new SaxesParser({ xmlns: true, defaultXMLVersion: '1.0', forceXMLVersion: true });
  const top: XmlElement['children'] = [];
  const open: XmlElement[] = [];
  const instructions: string[] = [];
  let declarations = '';
  let declaredEncoding = 'utf-8';

  parser.on('xmldecl', ({ encoding = 'utf-8' }) => (declaredEncoding = encoding.toLowerCase()));
  parser.on('doctype', (doctype) => {
    declarations = doctype.includes('[') ? doctype.slice(doctype.indexOf('[')) : '';
    defineEntities(parser.ENTITIES, declarations);
  });
  parser.on('processinginstruction', ({ target }) => instructions.push(target));
  parser.on('opentag', ({ name, local, uri, attributes }) => {
    const element = { name, local, uri, attributes: Object.values(attributes), children: [] };
    (open.at(-1)?.children ?? top).push(element);
    if (open.push(element) > DEEPEST) throw new Error(`it is nested over ${DEEPEST} levels deep.`);
  });
  parser.on('closetag', () => open.pop());
  parser.on('text', (text) => open.at(-1)?.children.push(text));
  parser.on('cdata', (text) => open.at(-1)?.children.push(text));
  parser.write(decoder.decode(bytes)).close();

  return {
    // The parser has refused a file with no root.
    root: top[0] as XmlElement,
    instructions,
    hasUnreadDeclarations: declarations.replace(PLAIN_ENTITY, '').includes('<'),
    isUnambiguous: decoder.encoding === 'utf-8' && declaredEncoding === 'utf-8' && declarations === '',
  };
}

export function printXml({ name, attributes, children }: XmlElement): string {
  const written = attributes.map(({ name, value }) => ` ${name}="${escaped(value, /[&<"\t\n\r]/g)}"`);
  const content = children.map((child) =>
    typeof child === 'string' ? escaped(child, /[&<>\r]/g) : printXml(child),
  );
  return `<${name}${written.join('')}${children.length > 0 ? `>${content.join('')}</${name}>` : '/>'}`;
}

function escaped(text: string, special: RegExp): string {
  return text.replace(special, (character) => `&#${character.charCodeAt(0)};`);
}

/** A byte order mark decides, then the XML declaration. */
function encodingOf(bytes: Uint8Array): string {
  const start = Buffer.from(bytes.subarray(0, DECLARATION_BYTES)).toString('latin1');
  if (start.startsWith('\xff\xfe')) return 'utf-16le';
  if (start.startsWith('\xfe\xff')) return 'utf-16be';
  return DECLARED_ENCODING.exec(start)?.[1] ?? 'utf-8';
}

/** Each use of an entity is counted, since a small file could otherwise fill the memory. */
function defineEntities(entities: Record<string, string>, declarations: string): void {
  let room = LIMITS.assetBytes;
  for (const [, name = '', doubleQuoted, singleQuoted] of declarations.matchAll(PLAIN_ENTITY)) {
    const text = doubleQuoted ?? singleQuoted ?? '';
    const get = (): string => {
      room -= text.length;
      if (room < 0) throw new Error('its entities make too much text.');
      return text;
    };
    if (!(name in entities)) Object.defineProperty(entities, name, { get });
  }
}
