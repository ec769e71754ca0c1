import { defineConfig } from 'astro/config';

/**
 * Astro compiles the pages once, with the package, into a renderer that `cmdref build` calls for
 * each page. A build of a reference therefore never starts Vite, and never writes to this folder.
 * @type {import('astro').AstroIntegration}
 */
const renderer = {
  name: 'cmdref-renderer',
  hooks: {
    'astro:config:done': ({ setAdapter }) =>
      setAdapter({
        name: 'cmdref-renderer',
        entrypointResolution: 'auto',
        serverEntrypoint: new URL('src/site/renderer/entry.ts', import.meta.url),
        supportedAstroFeatures: { serverOutput: 'stable', sharpImageService: 'unsupported' },
      }),
  },
};

export default defineConfig({
  srcDir: 'src/site/renderer',
  output: 'server',
  adapter: renderer,
  image: { service: { entrypoint: 'astro/assets/services/noop' } },
  vite: { ssr: { noExternal: true } },
});
