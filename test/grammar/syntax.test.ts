import { describe, expect, test } from 'vitest';
import { syntaxForms } from '../../src/grammar/syntax/forms.ts';
import { syntaxFmt, syntaxLine, syntaxStr } from '../../src/grammar/syntax/print.ts';
import { grammar, key, token } from '../support/reference.ts';

const id = { name: 'id', type: 'integer', token: 'ID', optional: true, multiple: true };
const oneof = (list, more = {}) => ({ name: 'choice', type: 'oneof', arguments: list, ...more });
const value = (name, more = {}) => ({ name, type: 'string', ...more });

describe('the syntax string', () => {
  test.each([
    ['[ID id [id ...]]', id],
    ['[ID id [ID id ...]]', { ...id, multiple_token: true }],
    ['[MODE <FAST | SAFE>]', oneof([token('FAST'), token('SAFE')], { token: 'MODE', optional: true })],
    [
      '[count [ANY]]',
      {
        name: 'b',
        type: 'block',
        optional: true,
        arguments: [value('count'), token('ANY', { optional: true })],
      },
    ],
    ['ip:port', value('addr', { display: 'ip:port' })],
    ['ip:port', value('addr', { display_text: 'ip:port' })],
    ['<key | "">', oneof([key, { name: 'empty', type: 'pure-token', token: '' }])],
    ['<A | B> [<A | B> ...]', oneof([token('A'), token('B')], { multiple: true })],
    ['[<A | B> [<A | B> ...]]', oneof([token('A'), token('B')], { multiple: true, optional: true })],
    ['LOAD', { token: 'LOAD' }],
    [
      'APPLY expression',
      {
        name: 'expression',
        type: 'block',
        token: 'APPLY',
        arguments: [{ name: 'log', type: 'function', arguments: [{ token: 'x' }] }],
      },
    ],
  ])('is %s', (expected, argument) => {
    expect(syntaxLine(grammar([argument]))).toBe(`X ${expected}`);
  });

  test('wraps at 68 columns, and never between a token and its value', () => {
    const options = ['ALPHA', 'BRAVO', 'CHARLIE', 'DELTA'].map((name) =>
      value('milliseconds', { token: name, optional: true }),
    );
    expect(syntaxFmt(grammar([key, ...options])).replaceAll('\u00a0', '~')).toBe(
      'X key [ALPHA~milliseconds] [BRAVO~milliseconds]\n  [CHARLIE~milliseconds] [DELTA~milliseconds]',
    );
  });

  test('syntax_str starts at the second argument', () => {
    expect(syntaxStr(grammar([key, value('field')]))).toBe('field');
  });

  test('stays small for repeats nested as deep as is allowed', () => {
    const nested = Array.from({ length: 31 }).reduce(
      (inner) => ({ name: 'b', type: 'block', multiple: true, arguments: [inner] }),
      key,
    );
    expect(syntaxFmt(grammar([nested])).length).toBeLessThan(20_000);
  });
});

describe('the forms on a page', () => {
  const filters = ['ID', 'USER', 'ADDRESS', 'LOCAL-ADDRESS'].map((name) =>
    value(`the-${name.toLowerCase()}`, { token: name, optional: true }),
  );

  test('one top-level choice gives a form for each alternative, and a long repeat is written once', () => {
    expect(syntaxForms(grammar([oneof([value('ip:port'), oneof(filters, { multiple: true })])]))).toEqual([
      ['X ip:port'],
      [
        'X',
        '  <ID the-id',
        '   | USER the-user',
        '   | ADDRESS the-address',
        '   | LOCAL-ADDRESS the-local-address> ...',
      ],
    ]);
  });

  test('an optional choice and a short repeat keep the usual notation', () => {
    expect(syntaxForms(grammar([oneof([token('A'), token('B')], { optional: true })]))).toEqual([
      ['X [A | B]'],
    ]);
    expect(syntaxForms(grammar([{ ...key, multiple: true }, id]))).toEqual([
      ['X key [key ...] [ID id [id ...]]'],
    ]);
  });
});
