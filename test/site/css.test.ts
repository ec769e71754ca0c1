import { expect, test } from 'vitest';
import { mapRelativeUrls } from '../../src/text/css.ts';

test.each([
  ['a { b: url(x.png?v=1#y) }', 'a { b: url("<x.png>?v=1#y") }'],
  ["a { b: URL( 'x (1).png' ) }", 'a { b: URL( "<x (1).png>" ) }'],
  ['a { b: url(x\\28 1\\).png) }', 'a { b: url("<x(1).png>") }'],
  ['@import "x.css" print; a { content: "y.css" }', '@import "<x.css>" print; a { content: "y.css" }'],
  [
    'a { b: image-set("x.avif" type("image/avif"), "y.png" 2x) }',
    'a { b: image-set("<x.avif>" type("image/avif"), "<y.png>" 2x) }',
  ],
  ['a { src: local("X"), url(x) format("woff2") }', 'a { src: local("X"), url("<x>") format("woff2") }'],
])('the addresses in %s', (css, expected) => {
  expect(mapRelativeUrls(css, (path) => `<${path}>`)).toBe(expected);
});

test.each([
  'a { content: "url(x)" } /* url(y) @import "z" */',
  'a { b: url(/x), url(#y), url(data:image/png;base64,AA), url("https://example.com/z") }',
])('there is no relative address in %s', (css) => {
  expect(mapRelativeUrls(css, () => 'moved')).toBe(css);
});
