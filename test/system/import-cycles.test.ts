import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';

const SOURCE = fileURLToPath(new URL('../../src', import.meta.url));
const RELATIVE_IMPORT = /^(?:import|export) [^;]*?from '(\.[^']*)'/gm;

function importsOf(file) {
  const text = readFileSync(join(SOURCE, file), 'utf8');
  return [...text.matchAll(RELATIVE_IMPORT)].map(([, path]) => join(dirname(file), path));
}

function cyclesIn(graph) {
  const cycles = [];
  const done = new Set();
  function visit(file, trail) {
    if (trail.includes(file)) cycles.push([...trail.slice(trail.indexOf(file)), file].join(' -> '));
    else if (!done.has(file)) {
      for (const next of graph.get(file) ?? []) visit(next, [...trail, file]);
      done.add(file);
    }
  }
  for (const file of graph.keys()) visit(file, []);
  return cycles;
}

test('a cycle is found', () => {
  const graph = new Map(Object.entries({ a: ['b'], b: ['c'], c: ['b'] }));
  expect(cyclesIn(graph)).toEqual(['b -> c -> b']);
});

test('no file imports itself by way of others, even for a type', () => {
  const files = readdirSync(SOURCE, { recursive: true }).filter((file) => /\.(ts|astro)$/.test(file));
  const graph = new Map(files.map((file) => [file, importsOf(file)]));
  expect(graph.get('index.ts')).toContain('api.ts');
  expect(cyclesIn(graph)).toEqual([]);
});
