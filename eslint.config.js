import { readdirSync } from 'node:fs';
import js from '@eslint/js';
import astro from 'eslint-plugin-astro';
import { defineConfig, globalIgnores } from 'eslint/config';
import ts from 'typescript-eslint';

const BASE = ['model', 'text'];
const SITE = [...BASE, 'grammar', 'site', 'components', 'layouts'];

/** The folders of `src` that each may import, besides itself. */
const MAY_IMPORT = {
  model: [],
  text: ['model'],
  cache: [],
  grammar: BASE,
  search: [...BASE, 'grammar'],
  site: BASE,
  client: [...BASE, 'grammar', 'search'],
  components: SITE,
  layouts: SITE,
  pages: SITE,
  system: [...BASE, 'cache'],
  formats: BASE,
  sources: [...BASE, 'system'],
  config: [...BASE, 'system', 'formats', 'sources'],
  dialects: [...BASE, 'grammar', 'markdown', 'system', 'formats', 'sources'],
  markdown: [...BASE, 'grammar', 'cache'],
  html: [...BASE, 'grammar', 'markdown', 'site'],
  analysis: [...BASE, 'grammar', 'markdown'],
  server: [...BASE, 'grammar', 'system', 'formats'],
  outputs: [...BASE, 'grammar', 'search', 'cache', 'system', 'formats', 'markdown', 'html', 'site'],
};
/** These run in the browser or in Astro's renderer, or are pure, so they may not use Node. */
const PORTABLE = [...SITE, 'search', 'client', 'pages'];
const FOLDERS = [...Object.keys(MAY_IMPORT), 'pipeline', 'preview', 'cli'];

const boundaries = Object.entries(MAY_IMPORT).map(([folder, allowed]) => {
  // A subfolder may share its name with a folder of `src`, as `dialects/pages` does.
  const own = readdirSync(new URL(`src/${folder}`, import.meta.url));
  const barred = FOLDERS.filter((other) => ![folder, ...allowed, ...own].includes(other));
  const patterns = [
    {
      regex: `^(\\.\\./)+(${barred.join('|')})/`,
      message: `src/${folder} may import only: ${allowed.join(', ') || 'itself'}.`,
    },
  ];
  if (PORTABLE.includes(folder))
    patterns.push({ regex: '^node:', message: `src/${folder} must not depend on Node.` });
  return { files: [`src/${folder}/**`], rules: { 'no-restricted-imports': ['error', { patterns }] } };
});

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
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/no-unused-vars': ['error', { ignoreRestSiblings: true, argsIgnorePattern: '^_' }],
    },
  },
  { files: ['test/**'], rules: { '@typescript-eslint/no-non-null-assertion': 'off' } },
  boundaries,
);
