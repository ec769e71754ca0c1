import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync, gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { cleanSvg } from '../../src/formats/svg/clean.ts';
import { filesIn, folder } from '../support/files.ts';
import { built, generated, source } from '../support/reference.ts';
import { ACTIVE_SVGS, HARMLESS_SVGS, REWRITTEN_SVGS, svg } from '../support/svg.ts';

function clean(content) {
  const messages = [];
  const bytes = Buffer.from(cleanSvg(Buffer.from(content), 'a.svg', ({ message }) => messages.push(message)));
  return { bytes, text: bytes.toString(), messages };
}

test.each(Object.entries(ACTIVE_SVGS))('%s is left out, with a warning', (_, content) => {
  const { text, messages } = clean(content);
  expect(text).not.toContain('localStorage');
  expect(messages).toHaveLength(1);
  expect(clean(text)).toMatchObject({ text, messages: [] });
});

test.each([
  [svg('<a href="data:text/html,x"><g/></a>'), svg('<a><g/></a>'), 'the href of <a>'],
  [svg('<use href="data:image/svg+xml,x"/>'), svg('<use/>'), 'the href of <use>'],
  [svg('<g/>', ' xml:base="javascript:x//"'), svg('<g/>'), 'the xml:base of <svg>'],
  [`<?xml-stylesheet href="a.txt" type="text/xsl"?>${svg('<g/>')}`, svg('<g/>'), '<?xml-stylesheet?>'],
])('the rest of %s stays', (content, text, part) => {
  expect(clean(content)).toMatchObject({ text, messages: [expect.stringContaining(`without ${part}.`)] });
});

test.each(Object.entries(HARMLESS_SVGS))('an SVG with %s keeps its bytes', (_, text) => {
  expect(clean(text)).toMatchObject({ text, messages: [] });
});

test('plain entities and other encodings are read', () => {
  expect(clean(REWRITTEN_SVGS.entities)).toMatchObject({
    text: expect.stringContaining('"fill:red"'),
    messages: [],
  });
  expect(clean(REWRITTEN_SVGS.latin)).toMatchObject({ text: expect.stringContaining('é'), messages: [] });
});

test.each([
  ['too much text', `<!DOCTYPE svg [<!ENTITY a "${'a'.repeat(100_000)}">]>${svg('&a;'.repeat(1000))}`],
  ['levels deep', svg('<g>'.repeat(100_000))],
  ['root element', ''],
])('an SVG is refused for "%s"', (cause, content) => {
  expect(clean(content).messages).toEqual([expect.stringContaining(cause)]);
});

test('a compressed SVG is cleaned, and stays compressed', () => {
  expect(gunzipSync(clean(gzipSync(svg('<g/><script/>'))).bytes).toString()).toBe(svg('<g/>'));
});

test('every way to publish an SVG cleans it', async () => {
  const active = ACTIVE_SVGS['encoded-link'];
  const local = source({
    'commands/a.md': '![s](shown.svg) [l](linked.SVG) [z](packed.svgz)',
    'commands/shown.svg': active,
    'commands/linked.SVG': active,
    'commands/packed.svgz': active,
  });
  const own = folder({
    'logo.svg': active,
    'own.css': 'a { background: url(back.svg#x), url(back.xml) }',
    'back.svg': active,
    'back.xml': active,
  });
  const { site, diagnostics } = await built({
    local,
    logo: join(own, 'logo.svg'),
    stylesheet: join(own, 'own.css'),
  });
  expect(diagnostics.filter(({ id }) => id === 'unsafe-content')).toHaveLength(5);
  const outputs = await Promise.all([false, true].map((wholePages) => generated({ local, wholePages })));
  for (const root of [site, ...outputs.map(({ output }) => output)]) {
    const texts = filesIn(root).map((path) => readFileSync(join(root, path), 'utf8'));
    expect(texts.filter((text) => text.includes('<a><rect')).length).toBeGreaterThan(1);
    expect(texts.filter((text) => text.includes('localStorage.ran'))).toEqual([]);
  }
});
