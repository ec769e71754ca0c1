import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { emptyLayer } from '../src/dialects/layer.ts';
import { mergeLayers } from '../src/dialects/merge/merge.ts';
import { readSource } from '../src/dialects/read-source.ts';
import { joinFrontMatter, splitFrontMatter } from '../src/formats/front-matter.ts';
import { parseJson } from '../src/formats/json.ts';
import { railroadDiagram } from '../src/grammar/diagram/svg.ts';
import { syntaxForms } from '../src/grammar/syntax/forms.ts';
import { createHtmlRenderer } from '../src/site/html/render.ts';
import { finishReference } from '../src/markdown/finish.ts';
import { parseMarkdown } from '../src/markdown/parse.ts';
import { attempt } from '../src/model/diagnostic.ts';
import { memorySource } from '../src/sources/in-memory.ts';
import { createMemory } from '../src/cache/unchanged-pages.ts';
import { elementsOf } from './support/html.ts';

const joined = (pieces) =>
  fc.array(fc.constantFrom(...pieces), { maxLength: 25 }).map((parts) => parts.join(''));
const PLAIN = [
  'word',
  ' ',
  '\n',
  '\n\n',
  '*',
  '_',
  '# ',
  '> ',
  '- ',
  '1. ',
  '`x`',
  '```\n',
  '|',
  '\\',
  '&amp;',
  'é',
  '😀',
  '\t',
  '---\n',
  '!',
  '<b>x</b>',
];
const REWRITTEN = [
  '`B`',
  '`!B`',
  '@return',
  '@map-reply',
  '@x-reply',
  '[',
  '](b.md)',
  '](nope.md)',
  ']',
  '[r]: b.md\n',
  '{{< note >}}',
  '{{< /note >}}',
  '{{< highlight c >}}',
  '{{< /highlight >}}',
  '{{< odd >}}',
];
const HOSTILE = [
  '<script>',
  '</script>',
  '<img src=x onerror=x()>',
  '<a href="javascript:x()">',
  '<a href="jav&#x61;script:x()">',
  '](javascript:x())',
  '<svg/onload=x()>',
  '<iframe src="',
  '<style>',
  '<!--',
  '-->',
  '"',
  '<',
  '>',
  '<div ',
  '<details open ontoggle=x()>',
  '<javascript:x()>',
];

function finish(text) {
  const layer = emptyLayer();
  const place = { file: 'f', line: 1, path: 'commands/a.md' };
  for (const name of ['A', 'B']) layer.entries.set(name, { metadata: {}, origin: place });
  layer.pages.set('a', { ...place, text, frontMatter: {} });
  const problems = [];
  const { commands } = finishReference(
    mergeLayers([layer], { guides: false }, () => {}),
    { base: '/', guides: false, memory: createMemory() },
    (problem) => problems.push(problem),
  );
  return { body: commands[0].body, problems };
}

test('text with nothing to rewrite comes out byte for byte, with a last fence or comment closed', async () => {
  const endsOpen = (text) => parseMarkdown(`${text}\n\nEnd.`).children.at(-1).type !== 'paragraph';
  await fc.assert(
    fc.property(joined(PLAIN), (text) => {
      const { body, problems } = finish(text);
      const unexpected = problems.filter(({ id }) => !(id === 'unclosed-markup' && endsOpen(text)));
      expect([body.slice(0, text.length), unexpected]).toEqual([text, []]);
      expect(body.slice(text.length)).toMatch(endsOpen(text) ? /^\n?(`+|~+|-->)\n$/ : /^$/);
    }),
  );
});

test('a rewrite loses no word, and reports only lines that the page has', async () => {
  await fc.assert(
    fc.property(joined([...PLAIN, ...REWRITTEN]), (text) => {
      const { body, problems } = finish(text);
      expect(body.split('word')).toHaveLength(text.split('word').length);
      expect(problems.filter(({ line }) => line < 1 || line > text.split('\n').length)).toEqual([]);
    }),
  );
});

test('no text gives HTML that can run, with or without the rewrites', async () => {
  const renderer = createHtmlRenderer((href) => href);
  await fc.assert(
    fc.property(joined([...PLAIN, ...REWRITTEN, ...HOSTILE, ...HOSTILE]), (text) => {
      for (const { lead, sections } of [renderer.page(text), renderer.page(finish(text).body)]) {
        const active = elementsOf(lead + sections + renderer.inline(text)).filter(
          ({ tag, attributes }) =>
            /^(script|style|iframe|svg)$/.test(tag) ||
            Object.entries(attributes).some(
              ([name, value]) =>
                name.startsWith('on') || (/^(href|src)$/.test(name) && /^\s*javascript:/i.test(value)),
            ),
        );
        expect(active).toEqual([]);
      }
    }),
  );
});

test('front matter comes back as it was written', async () => {
  const scalar = fc.oneof(
    fc.string({ unit: 'grapheme' }),
    joined(['---', '\n', ' ', '7.10', ':', '#', 'no', '2024-01-02']),
    fc.integer(),
    fc.boolean(),
  );
  const data = fc.dictionary(fc.stringMatching(/^[a-z_]{1,8}$/), fc.oneof(scalar, fc.array(scalar)), {
    noNullPrototype: true,
  });
  await fc.assert(
    fc.property(
      data,
      joined(PLAIN),
      (frontMatter, text) =>
        void expect(splitFrontMatter(joinFrontMatter(frontMatter, text), 'f')).toMatchObject({
          frontMatter,
          text,
        }),
    ),
  );
});

test('the JSON reader agrees with JSON.parse, and finds every outermost key', async () => {
  await fc.assert(
    fc.property(
      fc.dictionary(fc.string(), fc.jsonValue({ maxDepth: 3 })),
      fc.constantFrom(0, 2),
      (data, indent) => {
        const text = JSON.stringify(data, undefined, indent);
        const { value, keys } = parseJson(text, 'f');
        expect([value, keys().map(({ key }) => key)]).toEqual([JSON.parse(text), Object.keys(data)]);
      },
    ),
  );
});

test('any metadata gives a command that can be drawn, or an error that names the file', async () => {
  const KEYS =
    'name type token arguments optional multiple command enum block variadic display key_specs flags begin_search index history command_flags acl_categories container reply_schema oneOf items since group'.split(
      ' ',
    );
  const { entry } = fc.letrec((tie) => ({
    value: fc.oneof(
      { maxDepth: 5 },
      fc.constantFrom('oneof', 'block', 'enum', 'function', 'pure-token', 'X', '', true, null, 1),
      fc.array(tie('entry'), { maxLength: 3 }),
      fc.array(tie('value'), { maxLength: 2 }),
      tie('entry'),
    ),
    entry: fc.dictionary(fc.constantFrom(...KEYS), tie('value'), { maxKeys: 3 }),
  }));
  await fc.assert(
    fc.property(entry, fc.array(entry, { maxLength: 2 }), (fields, list) => {
      const bytes = Buffer.from(JSON.stringify({ A: { ...fields, arguments: list } }));
      const problems = [];
      const report = (problem) => problems.push(problem);
      const source = memorySource('ref', new Map([['commands.json', { size: bytes.length, bytes }]]));
      const [command] =
        attempt(report, () =>
          mergeLayers([readSource(source, { guides: true, others: [], isOverlay: false }, report)], report),
        )?.commands ?? [];
      if (command)
        expect(railroadDiagram(command, { width: 343 }).svg + syntaxForms(command)).not.toMatch(
          /NaN|undefined|Infinity/,
        );
      else expect(problems[0]).toMatchObject({ file: 'ref/commands.json', line: 1 });
    }),
    { numRuns: 5 * fc.readConfigureGlobal().numRuns },
  );
});
