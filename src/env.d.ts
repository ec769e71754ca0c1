/// <reference types="astro/client" />

type PageLocals = import('./site/page-data.ts').PageLocals;

declare namespace App {
  // eslint-disable-next-line @typescript-eslint/no-empty-object-type -- Astro types its locals by merging
  interface Locals extends PageLocals {}
}

// For tsc alone. `astro check` reads the components themselves.
declare module '*.astro' {
  const component: import('astro/runtime/server/index.js').AstroComponentFactory;
  export default component;
}
