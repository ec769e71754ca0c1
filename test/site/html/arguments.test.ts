import { describe, expect, test } from 'vitest';
import { parseSyntax } from '../../../src/grammar/syntax/parse.ts';
import { createHtmlRenderer } from '../../../src/site/html/render.ts';
import { descriptionsOf } from '../../../src/model/explanation.ts';
import { hasCorpora } from '../../support/corpora.ts';
import { filesIn, read } from '../../support/files.ts';
import { grammar, key, sharedBuild, token } from '../../support/reference.ts';

const html = createHtmlRenderer((href) => href);
const X = parseSyntax(
  'X key [NX | XX] [EX seconds] [BY min max] [STORE key] [A [AS name]] [B [AS name]]',
  'X',
);
const page = (text, command = X) => {
  const body = html.page(text, { command });
  return { ...body, ...body.command, html: body.lead + body.sections };
};
const described = (text, command = X) => descriptionsOf(page(text, command).explanations);

test.each([
  ['details', '<details><summary><code>NX</code> (since v1.2)</summary>\n\nIf new.\n\n</details>'],
  ['a list item', '* `NX` -- If new.'],
  ['a bold item', '* **NX:** If new.'],
  ['a bare item', '- NX (optional): If new.'],
  ['a whole call', '* `X key NX`. If new.'],
  ['a table row', '| Option | Default | Meaning |\n|-|-|-|\n| `NX` | off | If new. |'],
  ['a heading', '## The NX option\n\nIf new.\n\nMore.'],
  ['a plain line', 'EX: Expire.\nNX: If new.'],
  ['a line of a quote', '> **key**: Its name.  \n> **NX**：If\nnew.  \n> **XX**：If old.'],
  ['an indented line', 'Text.\n\n    key - Its name.\n    NX - If new.'],
  ['a term', '<dl><dt>NX</dt><dd>If new.</dd></dl>'],
])('%s explains a keyword', (_, text) => expect(described(text).NX).toBe('If new.'));

test('an indented block keeps its text, and holds the anchor', () => {
  const { html: shown } = page('Text.\n\n    key - Its name.\n    NX - If new.');
  expect(shown).toMatch(
    /Its name\.<\/span>\n<span data-explains="">(<span id="[^"]+"><\/span>)+NX - If new\.<\/span>/,
  );
});

test('an entry of its own beats a shared one, and a value goes with its keyword', () => {
  const text =
    '## Options\n\n- `NX | XX`: A condition.\n  - `XX`: If old.\n- `EX seconds`: Expire.\n- `key`: Its name.\n- `STORE key`: Keep.';
  expect(described(text)).toEqual({
    NX: 'A condition. XX: If old.',
    XX: 'If old.',
    EX: 'Expire.',
    seconds: 'Expire.',
    key: 'Its name.',
    STORE: 'Keep.',
  });
});

test.each([
  ['a keyword with two places', '## Options\n\n- `AS name`: Rename.'],
  ['a list of reply fields', '## Return\n\n- `key`: The key that was hit.'],
  ['a list of other things', 'It shows:\n\n- `key`: a\n- `age`: b\n- `size`: c'],
  ['a single case', '- `seconds > 0`: Later.'],
  ['a heading that only starts so', '## NX and its pitfalls\n\nMany.'],
])('%s explains nothing', (_, text) => expect(described(text)).toEqual({}));

test("a value listed in one keyword's entry is not another's argument", () => {
  expect(described('## Options\n\n- `EX seconds`: Expire.\n  - `min`: The least.').min).toBeUndefined();
});

test("an entry's other words are not taken from another keyword's clause", () => {
  expect(described('## Options\n\n- `EX min`: Expire.').min).toBeUndefined();
  const unknown = '<details><summary><code>ZZ kind</code></summary>\n\n- `min`: The least.\n\n</details>';
  expect(described(unknown)).toEqual({});
});

describe('the one arguments section', () => {
  const command = grammar([
    key,
    {
      name: 'new-format',
      type: 'oneof',
      optional: true,
      since: '2.0.0',
      arguments: [token('NX'), token('XX')],
    },
    { name: 'ttl', type: 'integer', token: 'EX', optional: true },
  ]);

  test("is the source's, with small type beside each entry and rows for what it lacks", () => {
    const { html: text, toc } = page('Lead.\n\n## Options\n\n- `NX`: If new.\n- `XX`: If old.', command);
    expect(toc.map(({ id }) => id)).toEqual(['options']);
    expect(text.replace(/<[^>]+>/g, '').replace(/\s+/g, ' ')).toBe(
      'Lead. Options NX: If new. since 2.0.0 · optional XX: If old. since 2.0.0 · optional EX ttl integer · optional',
    );
  });

  test('has no internal name or empty row, and every anchor', () => {
    const { html: text } = page('It may be `XX`.', command);
    expect(text).not.toMatch(/new-format|<code>key/);
    expect(text.match(/(?<=id=")(_arg[^"]*|arguments)/g).sort()).toEqual([
      '_arg-0',
      '_arg-1',
      '_arg-1-0',
      '_arg-1-1',
      '_arg-2',
      'arguments',
    ]);
    expect(text).toContain('<p data-mentions=""><span id="_arg-1-1" data-named="">');
  });

  test('is left out if it would say nothing', () => {
    expect(page('Text.', grammar([key]))).toMatchObject({ toc: [], leftOver: ['_arg-0', 'arguments'] });
  });
});

test('an empty heading that only names a kind of section leaves its anchor', () => {
  const text = '## Return\n\n### RESP2 reply\n\n## Kept\n\n### Sub\n\nText.\n\n## Code examples';
  const { toc, ids } = page(text, grammar([]));
  expect([toc.map(({ id }) => id), [...ids]]).toEqual([
    ['kept', 'sub'],
    ['return', 'resp2-reply', 'kept', 'sub', 'code-examples'],
  ]);
});

test.each(['Deprecated', 'Errors ignored', 'Examples are untested', '[Examples](https://example.com)'])(
  'an empty heading that may say something stays: %s',
  (words) => {
    expect(page(`## One\n\nText.\n\n### ${words}\n\n## Two\n\nText.`, grammar([])).toc).toHaveLength(3);
  },
);

describe.runIf(hasCorpora)('on real references', () => {
  const keywordsOf = (list = []) =>
    list.flatMap((one) => [...(one.token ? [one.token] : []), ...keywordsOf(one.arguments)]);

  test.each(['redis-docs', 'redis-doc-2025', 'valkey'])(
    '95% of the keywords that open an entry of %s are described',
    async (name) => {
      const { site, page: markdown } = await sharedBuild(name);
      const found = filesIn(`${site}/commands`)
        .filter((path) => path.endsWith('.json'))
        .flatMap((path) => {
          const { slug, arguments: list, descriptions } = JSON.parse(read(site, 'commands', path));
          const text = markdown(slug).body.replace(/^## Return[^]*?(?=^## |$(?![^]))/m, '');
          const opening = [
            ...text.matchAll(/(?:<summary>|^ *[-*] )(?:<code>|[`*[])*([A-Z][A-Z_-]+)\b/gm),
          ].map(([, word]) => word);
          return [...new Set(keywordsOf(list))]
            .filter((word) => opening.includes(word))
            .map((word) => word in descriptions);
        });
      expect(found.length).toBeGreaterThan(80);
      expect(found.filter(Boolean).length / found.length).toBeGreaterThanOrEqual(0.95);
    },
  );

  test('joining a page to its grammar loses no word of it, and keeps their order', async () => {
    const { output, page: markdown } = await sharedBuild('redis-docs');
    const words = ({ lead, sections }) =>
      (lead + sections)
        .replace(/<h\d.*?<\/h\d>/gs, '')
        .replace(/<[^>]+>/g, ' ')
        .split(/\s+/)
        .filter(Boolean);
    for (const path of filesIn(output).filter((one) => one.endsWith('index.md'))) {
      const { data, body } = markdown(path.split('/')[0]);
      const wanted = words(html.page(body));
      for (const word of words(html.page(body, { command: grammar(data.arguments ?? []) })))
        if (word === wanted[0]) wanted.shift();
      expect([path, wanted]).toEqual([path, []]);
    }
  });
});
