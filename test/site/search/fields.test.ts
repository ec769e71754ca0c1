import { describe, expect, test } from 'vitest';
import { createSearch } from '../../../src/pipeline/verbs/search.ts';
import { createHtmlRenderer } from '../../../src/site/html/render.ts';
import { cmdref } from '../../support/cli.ts';
import { built, source } from '../../support/reference.ts';

const fieldsIn = (markdown) => createHtmlRenderer((href) => href).page(markdown).fields;

test.each([
  ['* `lids_lost`: Missing covers. More.', 'lids_lost', '_field-lids_lost', 'Missing covers.'],
  ['* **steam:** Vapour level', 'steam', '_field-steam', 'Vapour level'],
  ['* oven-port (optional) - The port', 'oven-port', '_field-oven-port', 'The port'],
  ['* `--max_heat` sets the limit', 'max_heat', '_field-max_heat', 'sets the limit'],
  ['| A | B | C |\n|-|-|-|\n| pot.size | int | Litres held |', 'pot.size', '_field-pot.size', 'Litres held'],
  ['## `boil_time`\n\nSeconds to boil.', 'boil_time', 'boil_time', 'Seconds to boil.'],
])('%s defines a field', (markdown, name, anchor, text) => {
  expect(fieldsIn(markdown)).toEqual([{ name, anchor, text }]);
});

test.each([
  '* Note: it is hot',
  '* `SET`: a command',
  '* read-only pots stay cold',
  '* `lids_lost`',
  '## Lids\n\nText.',
])('%s defines none', (markdown) => expect(fieldsIn(markdown)).toEqual([]));

describe('in a reference', () => {
  const files = {
    'commands/potinfo.md':
      'Reports on the kitchen.\n\n## Fields\n\n* `pot_lids_lost`: Count of missing covers.\n',
    'commands/pot-lids.md': 'Works with pot lids.\n\nA glass cover lets you watch the soup. Wash it by hand.',
    'commands/stir.md':
      'Stirs.\n\n## Options\n\n* `SPILL`: What to do at the brim.\n* `CCW`: Turns the other way.',
    'docs/settings.md':
      '# Settings\n\n| Name | Meaning |\n|-|-|\n| `max-heat` | The hottest that a pot gets. |\n',
  };
  const metadata = {
    POTINFO: { summary: 'Reports on the kitchen.' },
    'POT LIDS': { summary: 'Works with pot lids.' },
    'POT LOST': { summary: 'Stores a résumé.' },
    STIR: {
      summary: 'Stirs.',
      arguments: ['SPILL', 'CCW'].map((token) => ({
        name: token,
        token,
        type: 'pure-token',
        optional: true,
      })),
    },
  };
  const first = async (query) =>
    (await createSearch({ config: false, local: source(files, metadata) }))(query)[0];

  test.each([
    'pot_lids_lost',
    'pot_lids_lost:3',
    'potinfo pot_lids_lost',
    'what is pot_lids_lost',
    'pot_lids_l',
  ])('%s leads to the field', async (query) =>
    expect(await first(query)).toMatchObject({
      name: 'POTINFO',
      url: '/commands/potinfo/#_field-pot_lids_lost',
      field: 'pot_lids_lost',
      reason: 'Count of missing covers.',
    }),
  );

  test("a guide's setting is first in the terminal, and its anchor is on the page", async () => {
    const local = source(files, metadata);
    const { stdout } = await cmdref(['search', '--local', local, 'max-heat']);
    expect(stdout).toMatch(
      /^Settings +max-heat: The hottest that a pot gets\.\n +\/docs\/settings\/#_field-max-heat/,
    );
    expect((await built({ local })).html('docs/settings')).toContain('<tr id="_field-max-heat">');
  });

  test.each([
    ['ccw example', { name: 'STIR', option: 'CCW', reason: 'Turns the other way.' }],
    ['glass cover', { name: 'POT LIDS', reason: 'A glass cover lets you watch the soup.' }],
    ['kitchen', { name: 'POTINFO', reason: undefined }],
    ['resume', { name: 'POT LOST' }],
    ['résumé', { name: 'POT LOST' }],
  ])('%s', async (query, expected) => expect(await first(query)).toMatchObject(expected));
});
