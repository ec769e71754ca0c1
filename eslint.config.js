import { dirname, relative, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import js from '@eslint/js';
import astro from 'eslint-plugin-astro';
import { defineConfig, globalIgnores } from 'eslint/config';
import ts from 'typescript-eslint';

const BASE = ['model', 'text'];
const PURE = [...BASE, 'grammar'];
const PAGE = ['site/page-data', 'site/syntax-html'];
const ASTRO = [...PURE, ...PAGE, 'site/components', 'site/layouts', 'site/templates'];

/** The parts of `src` that each may import, besides itself. Those that are not listed may import any. */
const MAY_IMPORT = {
  model: [],
  text: ['model'],
  grammar: BASE,
  system: BASE,
  cache: [...BASE, 'system', 'sources'],
  formats: BASE,
  sources: [...BASE, 'system'],
  config: [...BASE, 'system', 'formats', 'sources'],
  dialects: [...PURE, 'cache', 'markdown', 'system', 'formats', 'sources'],
  markdown: [...PURE, 'cache'],
  analysis: [...PURE, 'markdown'],
  server: [...PURE, 'system', 'formats'],
  outputs: [...PURE, 'cache', 'system', 'formats', 'markdown'],
  'site/search': PURE,
  'site/client': [...PURE, 'site/search'],
  'preview/client': [...PURE, 'site/client'],
  'site/components': ASTRO,
  'site/layouts': ASTRO,
  'site/templates': ASTRO,
  'site/html': [...PURE, ...PAGE, 'markdown'],
  'site/build': [...PURE, ...PAGE, 'cache', 'system', 'markdown', 'outputs', 'site/html', 'site/search'],
};
/** These run in the browser or in Astro's renderer, or are pure, so they may not use Node. */
const PORTABLE = [...ASTRO, 'site/search', 'site/client', 'preview/client'];
const SOURCE = fileURLToPath(new URL('src', import.meta.url));

/** Holds each import to the table above. */
const boundaries = {
  create(context) {
    const isIn = (path, part) => path.startsWith(`${part}/`) || path === `${part}.ts`;
    const own = Object.keys(MAY_IMPORT).find((part) => isIn(relative(SOURCE, context.filename), part));
    const check = ({ source }) => {
      const name = String(source?.value);
      if (name.startsWith('node:') && PORTABLE.includes(own))
        context.report({ node: source, message: `src/${own} must not depend on Node.` });
      const target = relative(SOURCE, resolve(dirname(context.filename), name));
      if (name.startsWith('.') && ![own, ...MAY_IMPORT[own]].some((part) => isIn(target, part)))
        context.report({
          node: source,
          message: `src/${own} may import only: ${MAY_IMPORT[own].join(', ')}.`,
        });
    };
    return own ? { 'ImportDeclaration, ImportExpression, ExportNamedDeclaration': check } : {};
  },
};

export default defineConfig(
  globalIgnores(['*/', '!scripts/', '!src/', '!test/', 'src/content']),
  js.configs.recommended,
  ts.configs.strict,
  astro.configs.recommended,
  {
    rules: {
      eqeqeq: 'error',
      // The type checker knows the globals.
      'no-undef': 'off',
      '@typescript-eslint/no-unused-vars': ['error', { ignoreRestSiblings: true, argsIgnorePattern: '^_' }],
    },
  },
  {
    files: ['src/**/*.ts', 'scripts/**/*.ts'],
    extends: [ts.configs.recommendedTypeChecked],
    // One program for all files. `projectService` opens each as an editor would, which takes longer.
    languageOptions: { parserOptions: { project: true } },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/no-unused-vars': ['error', { ignoreRestSiblings: true, argsIgnorePattern: '^_' }],
    },
  },
  { files: ['test/**'], rules: { '@typescript-eslint/no-non-null-assertion': 'off' } },
  {
    files: ['src/**/*.{ts,astro}'],
    plugins: { own: { rules: { boundaries } } },
    rules: { 'own/boundaries': 'error' },
  },
);
