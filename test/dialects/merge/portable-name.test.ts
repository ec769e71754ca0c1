import { expect, test } from 'vitest';
import { generated, source } from '../../support/reference.ts';

const names = ['AUX', 'CON.GET', 'HOST:', 'LPT1', 'AUX GET', 'CONFIG', 'X.CON', 'COM10'];
const local = (): string => source({}, Object.fromEntries(names.map((name) => [name, {}])));

test('a command whose folder Windows forbids is a warning', async () => {
  const { warnings } = await generated({ local: local() });
  expect(warnings.map(({ message }) => message)).toEqual([
    'AUX gets the folder "aux", which Windows forbids: AUX is a device.',
    'CON.GET gets the folder "con.get", which Windows forbids: CON is a device.',
    'HOST: gets the folder "host:", which Windows forbids: it has the character ":".',
    'LPT1 gets the folder "lpt1", which Windows forbids: LPT1 is a device.',
  ]);
});

test('one that is left out is not', async () => {
  expect((await generated({ local: local(), only: 'CONFIG' })).warnings).toEqual([]);
});

test('so is a guide, and a group once', async () => {
  const local = source({ 'docs/con.md': '# Pros' }, { B: { group: 'aux' }, C: { group: 'aux' } });
  const { warnings } = await generated({ local });
  expect(warnings.map(({ message }) => message)).toEqual([
    'The group aux gets the folder "aux", which Windows forbids: AUX is a device.',
    'This guide gets the folder "con", which Windows forbids: CON is a device.',
  ]);
});
