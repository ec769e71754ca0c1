import { fileURLToPath } from 'node:url';
import { defineConfig } from 'astro/config';
import { compileIfStale } from './scripts/launcher/freshness.js';
import { generatedReference } from './src/astro/integration.ts';

// The site's scripts and styles come from lib.
compileIfStale(fileURLToPath(new URL('.', import.meta.url)));

export default defineConfig({
  integrations: [
    generatedReference(fileURLToPath(new URL('src/content/site/reference.json', import.meta.url))),
  ],
});
