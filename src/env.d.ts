/// <reference types="astro/client" />

type PageLocals = import('./site/page-data.ts').PageLocals;

declare namespace App {
  // eslint-disable-next-line @typescript-eslint/no-empty-object-type -- Astro types its locals by merging
  interface Locals extends PageLocals {}
}
