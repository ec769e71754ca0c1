// What an SVG may hold. Names are judged by their namespace, since a prefix can be anything.
import type { XmlElement } from './xml.ts';

const SVG = 'http://www.w3.org/2000/svg';
const XHTML = 'http://www.w3.org/1999/xhtml';

const words = (text: string): Set<string> => new Set(text.trim().split(/\s+/));

/** The elements that draw. The `flow` ones are Inkscape's, and browsers skip them. */
const SVG_ELEMENTS = words(`
  a altGlyph altGlyphDef altGlyphItem animate animateColor animateMotion animateTransform circle clipPath
  color-profile cursor defs desc ellipse feBlend feColorMatrix feComponentTransfer feComposite
  feConvolveMatrix feDiffuseLighting feDisplacementMap feDistantLight feDropShadow feFlood feFuncA feFuncB
  feFuncG feFuncR feGaussianBlur feImage feMerge feMergeNode feMorphology feOffset fePointLight
  feSpecularLighting feSpotLight feTile feTurbulence filter flowDiv flowPara flowRegion flowRoot flowSpan
  font font-face font-face-format font-face-name font-face-src font-face-uri foreignObject g glyph glyphRef
  hkern image line linearGradient marker mask metadata missing-glyph mpath path pattern polygon polyline
  radialGradient rect set stop style svg switch symbol text textPath title tref tspan use view vkern`);

/** The HTML with which Mermaid and draw.io write their labels. */
const LABEL_ELEMENTS = words(`
  a b blockquote body br center code div em font h1 h2 h3 h4 h5 h6 hr i img label li ol p pre s small span
  strike strong style sub sup table tbody td tfoot th thead tr u ul`);

/** Other languages that a browser acts on. Any namespace beyond these is an editor's notes, and is inert. */
const ACTIVE_NAMESPACES = words(`
  http://www.w3.org/1998/Math/MathML http://www.w3.org/1999/XSL/Transform http://www.w3.org/2001/XInclude
  http://www.w3.org/2001/xml-events http://www.mozilla.org/keymaster/gatekeeper/there.is.only.xul`);

const ADDRESS_ATTRIBUTES = words('href src base');
const SAFE_PROTOCOLS = words('http: https: mailto: tel:');
/** A browser runs nothing in what it loads as an image, so these may hold their picture as data. */
const IMAGE_ELEMENTS = words('image feImage img');

export function isHarmlessElement({ local, uri, attributes }: XmlElement): boolean {
  if (uri === XHTML) return LABEL_ELEMENTS.has(local);
  if (uri !== SVG && uri !== '') return !ACTIVE_NAMESPACES.has(uri) && local !== 'script';
  // `<set attributeName="href" to="…">` would put in an address that was never judged.
  const animated = attributes.find(({ name }) => name === 'attributeName')?.value ?? '';
  const target = animated.slice(animated.lastIndexOf(':') + 1).trim();
  return SVG_ELEMENTS.has(local) && !isHandler(target) && !isAddress(target);
}

export function isHarmlessAttribute(
  element: XmlElement,
  attribute: XmlElement['attributes'][number],
): boolean {
  const { prefix, local, value } = attribute;
  if (prefix === 'xmlns') return true;
  if (prefix === '' && isHandler(local)) return false;
  if (!isAddress(local)) return true;
  // The browser's own parser, so that spaces, tabs and capitals in `javascript:` hide nothing.
  const address = URL.parse(value, 'https://site/');
  if (address?.protocol === 'data:')
    return IMAGE_ELEMENTS.has(element.local) && address.pathname.toLowerCase().startsWith('image/');
  return SAFE_PROTOCOLS.has(address?.protocol ?? '');
}

function isHandler(name: string): boolean {
  return name.toLowerCase().startsWith('on');
}

function isAddress(name: string): boolean {
  return ADDRESS_ATTRIBUTES.has(name.toLowerCase());
}
