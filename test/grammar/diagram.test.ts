import { describe, expect, test } from 'vitest';
import { railroadDiagram } from '../../src/grammar/diagram/svg.ts';
import { argumentId, isGroup } from '../../src/model/argument.ts';
import { hasCorpora, REFERENCES } from '../support/corpora.ts';
import { elementsOf, textOf } from '../support/html.ts';
import { grammar, key, sharedReference, token } from '../support/reference.ts';

function draw(command, width = 736) {
  const elements = elementsOf(railroadDiagram(command, { width }).svg);
  const boxes = elements
    .filter(({ attributes }) => 'data-arg' in attributes)
    .map(({ attributes, node }) => ({
      kind: attributes.class,
      id: attributes['data-arg'],
      label: textOf(node),
      ...Object.fromEntries(node.childNodes[0].attrs.map(({ name, value }) => [name, Number(value)])),
    }));
  const { width: drawn, height } = elements.find(({ tag }) => tag === 'svg')!.attributes;
  return {
    boxes,
    width: Number(drawn),
    height: Number(height),
    arrows: elements.find(({ attributes }) => attributes.class === 'arrows')?.attributes.d,
    loops: elements.find(({ attributes }) => attributes.class === 'loops')?.attributes.d,
  };
}

test('tokens are round and placeholders are square', () => {
  const { boxes } = draw(grammar([key, token('NX')]));
  expect(boxes.map(({ label, kind, rx }) => [label, kind, rx])).toEqual([
    ['X', 'command', 12],
    ['key', 'value', 3],
    ['NX', 'token', 12],
  ]);
});

test.each([true, false])('a token is inside its loop only if it repeats (%s)', (repeats) => {
  const { boxes, loops } = draw(
    grammar([{ name: 'pattern', token: 'GET', multiple: true, multiple_token: repeats }]),
  );
  expect(Number(/^M(\d+)/.exec(loops)![1]) <= boxes[1].x).toBe(repeats);
});

test('the arrow of a bypass points on, and that of a loop points back', () => {
  const lengths = (more) => draw(grammar([{ ...key, ...more }])).arrows?.match(/l-?\d+/g);
  expect([{}, { optional: true }, { multiple: true }].map(lengths)).toEqual([undefined, ['l8'], ['l-8']]);
});

test('a box has room for characters that are as wide as the font is high', () => {
  const name = '容器的名称与编号';
  expect(draw(grammar([{ name }])).boxes[1].width).toBeGreaterThan(name.length * 13 + 10);
});

test('a part that is drawn apart has a name in words, and no other has that name', () => {
  const long = ['first', 'second', 'third', 'fourth'].map((name) => ({ name: `${name}-long-value` }));
  const block = (name, ...start) => ({ name, type: 'block', optional: true, arguments: [...start, ...long] });
  const nested = (name, ...start) => block(name, ...start, block('inner'));
  const parts = [nested('a', token('SORT')), nested('b', token('SORT')), nested('time_range-block')];
  const { boxes } = draw(grammar(parts), 343);
  expect(boxes.filter(({ kind }) => kind === 'part').map(({ label }) => label)).toEqual([
    'SORT clause',
    'SORT clause 2',
    'time range',
  ]);
});

test('a label stays text', () => {
  expect(draw(grammar([{ name: '<script>&"' }])).boxes[1].label).toBe('<script>&"');
});

test('twelve options wrap into rows', () => {
  const { boxes, width } = draw(
    grammar(Array.from({ length: 12 }, (_, index) => token(`OPTION${index}`, { optional: true }))),
    343,
  );
  expect(width).toBeLessThanOrEqual(343);
  expect(new Set(boxes.map(({ y }) => y)).size).toBeGreaterThan(3);
});

describe.runIf(hasCorpora)('every real command', () => {
  const partsOf = (list, parent = '') =>
    list.flatMap((argument, index) => {
      const id = argumentId(parent, index);
      const own = [
        argument.token !== undefined && 'token',
        !isGroup(argument) && argument.type !== 'pure-token' && 'value',
      ];
      return [...own.filter(Boolean).map((kind) => `${kind} ${id}`), ...partsOf(argument.arguments, id)];
    });
  const overlap = (a, b) =>
    a !== b && a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height && b.y < a.y + a.height;

  test.each(Object.keys(REFERENCES))(
    'of %s has each argument once, fits the column, and nearly fits a phone',
    async (name) => {
      for (const command of (await sharedReference(REFERENCES[name].options)).commands) {
        for (const [asked, allowed] of [
          [736, 736],
          [343, 380],
        ]) {
          const { boxes, width, height } = draw(command, asked);
          expect(width, command.name).toBeLessThanOrEqual(allowed);
          const drawn = boxes
            .filter(({ kind }) => kind === 'token' || kind === 'value')
            .map(({ kind, id }) => `${kind} ${id}`);
          expect(drawn.sort(), command.name).toEqual(
            command.container ? ['value 0'] : partsOf(command.arguments).sort(),
          );
          const misplaced = boxes.filter(
            (box) =>
              box.y < 0 ||
              box.y + box.height > height ||
              box.x + box.width > width ||
              boxes.some((other) => overlap(box, other)),
          );
          expect(misplaced, command.name).toEqual([]);
        }
      }
    },
  );
});
