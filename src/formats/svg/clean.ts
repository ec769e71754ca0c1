import { gunzipSync, gzipSync } from 'node:zlib';
import { messageOf, type Report } from '../../model/diagnostic.ts';
import { LIMITS } from '../../model/limits.ts';
import { unique } from '../../text/data.ts';
import { isHarmlessAttribute, isHarmlessElement } from './harmless.ts';
import { parseXml, printXml, type XmlDocument, type XmlElement } from './xml.ts';

const BLANK = '<svg xmlns="http://www.w3.org/2000/svg"/>';
const HINT = 'Export it as a plain SVG or a PNG.';
const MOST_NAMED = 5;
const FIRST_BYTES = 1024;

export function isSvgPath(path: string): boolean {
  return /\.svgz?$/i.test(path);
}

/** For a file that may have any name, such as a logo: no font or bitmap starts with a tag. */
export function mayBeSvg(path: string, bytes: Uint8Array): boolean {
  return isSvgPath(path) || new TextDecoder().decode(bytes.subarray(0, FIRST_BYTES)).trimStart()[0] === '<';
}

/**
 * An SVG without the parts that could run, since one that is opened on its own runs them on the site's
 * origin. `<a href="javascript:x()"><rect/></a>` becomes `<a><rect/></a>`. A harmless one keeps its bytes.
 */
export function cleanSvg(bytes: Uint8Array, file: string, report: Report): Uint8Array {
  const isCompressed = bytes[0] === 0x1f && bytes[1] === 0x8b;
  const stored = (text: string): Uint8Array => (isCompressed ? gzipSync(text) : Buffer.from(text));
  const warn = (message: string): void => report({ id: 'unsafe-content', file, message, hint: HINT });

  let document: XmlDocument;
  try {
    document = parseXml(isCompressed ? gunzipSync(bytes, { maxOutputLength: LIMITS.assetBytes }) : bytes);
    if (document.root.local !== 'svg' || !isHarmlessElement(document.root))
      throw new Error(`it starts with <${document.root.name}>, which is not SVG's <svg>.`);
  } catch (error) {
    warn(`This SVG cannot be checked for scripts, so a blank one takes its place: ${messageOf(error)}`);
    return stored(BLANK);
  }

  const removed: string[] = [];
  if (document.instructions.includes('xml-stylesheet')) removed.push('<?xml-stylesheet?>');
  if (document.hasUnreadDeclarations) removed.push("the DOCTYPE's declarations");
  const root = cleaned(document.root, removed);
  if (removed.length === 0 && document.isUnambiguous) return bytes;
  if (removed.length > 0) {
    const names = unique(removed);
    const list = names.slice(0, MOST_NAMED).join(', ') + (names.length > MOST_NAMED ? ' and more' : '');
    warn(`This SVG could run a script, so it is published without ${list}.`);
  }
  return stored(printXml(root));
}

/** The element with only its harmless attributes and children. The others are named in `removed`. */
function cleaned(element: XmlElement, removed: string[]): XmlElement {
  const attributes = element.attributes.filter((attribute) => {
    const isHarmless = isHarmlessAttribute(element, attribute);
    if (!isHarmless) removed.push(`the ${attribute.name} of <${element.name}>`);
    return isHarmless;
  });
  const children = element.children.flatMap((child): XmlElement['children'] => {
    if (typeof child === 'string') return [child];
    if (isHarmlessElement(child)) {
      const removedBefore = removed.length;
      const kept = cleaned(child, removed);
      // Embedded HTML stays only if all of it is a plain label.
      if (child.local !== 'foreignObject' || removed.length === removedBefore) return [kept];
    }
    removed.push(`<${child.name}>`);
    return [];
  });
  return { ...element, attributes, children };
}
