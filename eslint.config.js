import js from '@eslint/js';
import astro from 'eslint-plugin-astro';
import { defineConfig, globalIgnores } from 'eslint/config';
import ts from 'typescript-eslint';

const SITE = ['model', 'grammar', 'components', 'layouts'];

/** The folders of `src` that each may import, besides itself. */
const MAY_IMPORT = {
  model: [],
  grammar: ['model'],
  search: ['model'],
  client: ['model', 'grammar', 'search'],
  components: SITE,
  layouts: SITE,
  pages: SITE,
  system: ['model'],
  formats: ['model'],
  sources: ['model', 'system'],
  config: ['model', 'system', 'formats', 'sources'],
  dialects: ['model', 'system', 'formats', 'sources'],
  markdown: ['model'],
  html: ['model', 'markdown'],
  analysis: ['model', 'grammar', 'markdown'],
  server: ['model', 'grammar', 'system', 'formats'],
  outputs: ['model', 'grammar', 'search', 'system', 'formats', 'markdown', 'html'],
};
/** These run in the browser or in Astro's renderer, or are pure, so they may not use Node. */
const PORTABLE = ['model', 'grammar', 'search', 'client', 'components', 'layouts', 'pages'];
const FOLDERS = [...Object.keys(MAY_IMPORT), 'pipeline', 'preview', 'cli'];

const boundaries = Object.entries(MAY_IMPORT).map(([folder, allowed]) => {
  const barred = FOLDERS.filter((other) => other !== folder && !allowed.includes(other));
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
