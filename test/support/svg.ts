const XHTML = 'xmlns="http://www.w3.org/1999/xhtml"';
const RUN = "localStorage.ran='yes'";
const BOX = '<rect width="50" height="50" fill="teal"/>';

export const svg = (inside, attributes = '') =>
  `<svg xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink" width="50" height="50"${attributes}>${inside}</svg>`;

/** Each sets `localStorage.ran` when it is opened, or when its box is clicked. */
export const ACTIVE_SVGS = {
  script: svg(`${BOX}<script>${RUN}</script>`),
  handler: svg(BOX, ` onload="${RUN}"`),
  'encoded-link': svg(`<a href="&#x06a;avascript:${RUN}">${BOX}</a>`),
  'spaced-link': svg(`<a xlink:href=" Java&#9;Script:${RUN}">${BOX}</a>`),
  'prefixed-link': svg(`<a xmlns:é="http://www.w3.org/1999/xlink" é:href="javascript:${RUN}">${BOX}</a>`),
  'prefixed-script': svg(`${BOX}<a.b:script xmlns:a.b="http://www.w3.org/2000/svg">${RUN}</a.b:script>`),
  'html-script': svg(`${BOX}<metadata><script ${XHTML}>${RUN}</script></metadata>`),
  frame: svg(
    `<foreignObject width="9" height="9"><iframe ${XHTML} srcdoc="&lt;script>${RUN}&lt;/script>"/></foreignObject>${BOX}`,
  ),
  set: svg(`<a><set attributeName="href" to="javascript:${RUN}"/>${BOX}</a>`),
  animate: svg(`<a><animate attributeName="href" values="javascript:${RUN}" dur="99s"/>${BOX}</a>`),
  'entity-link': `<!DOCTYPE svg [<!ENTITY j "java">]>${svg(`<a href="&j;script:${RUN}">${BOX}</a>`)}`,
  'entity-markup': `<!DOCTYPE svg [<!ENTITY s "<script xmlns='http://www.w3.org/2000/svg'>${RUN}</script>">]>${svg(`${BOX}&s;`)}`,
  'default-attribute': `<!DOCTYPE svg [<!ATTLIST svg onload CDATA "${RUN}">]>${svg(BOX)}`,
  'utf-16': Buffer.from(`\ufeff${svg(`${BOX}<script>${RUN}</script>`)}`, 'utf16le'),
  'ill-formed': svg(`${BOX}<script>${RUN}</script><g>`),
  html: `<html ${XHTML}><script>${RUN}</script></html>`,
};

/** As drawing programs write them. */
export const HARMLESS_SVGS = {
  links: svg(`<a href="https://example.com/?a&amp;b"><use xlink:href="#b"/></a><g id="b">${BOX}</g>`),
  references: svg('<text y="20" font-size="9">a&#45;&#160;b &lt; javascript: onload=</text>'),
  animation: svg('<circle r="9"><set attributeName="fill" to="red"/></circle>'),
  style: svg(`<style><![CDATA[ svg > rect { fill: red } ]]></style>${BOX}`),
  bitmap: svg(
    '<image width="9" height="9" href="data:image/gif;base64,R0lGODlhAQABAIAAAAAAAP///ywAAAAAAQABAAACAUwAOw=="/>',
  ),
  label: svg(`<foreignObject width="50" height="50"><div ${XHTML}><b>a</b><br/>b</div></foreignObject>`),
  notes: svg(`<i:view xmlns:i="urn:editor" i:only="1"/>${BOX}`),
  doctype: `<!DOCTYPE svg PUBLIC "-//W3C//DTD SVG 1.1//EN" "svg11.dtd">${svg(BOX)}`,
};

/** Harmless, but written anew, since another parser might read their bytes otherwise. */
export const REWRITTEN_SVGS = {
  entities: `<!DOCTYPE svg [<!ENTITY paint "fill:red">]>${svg('<style>a > b {}</style><circle r="20" style="&paint;"/>')}`,
  latin: Buffer.from(
    `<?xml version="1.0" encoding="iso-8859-1"?>${svg('<text y="20">é &amp; "ü"</text>')}`,
    'latin1',
  ),
};
