import { renderToString } from 'astro/runtime/server/index.js';
import type { PageLocals } from '../page-data.ts';
import AnyPage from '../templates/AnyPage.astro';

type Result = Parameters<typeof renderToString>[0];

/**
 * The entry of the compiled site. It calls the components as Astro would, without a request, a router
 * or a response, which cost more than the page. The tests in `test/astro` hold the two ways equal.
 */
export async function renderPage(locals: PageLocals): Promise<string> {
  const result = {
    createAstro: (props: object) => ({ props, locals, self: null }),
    renderers: [],
    compressHTML: true,
    componentMetadata: new Map(),
    styles: new Set(),
    scripts: new Set(),
    links: new Set(),
    _metadata: {
      hasRenderedHead: false,
      headInTree: true,
      extraHead: [],
      propagators: new Set(),
      pendingSlotEvaluations: [],
      templateDepth: 0,
    },
  };
  const html = await renderToString(result as unknown as Result, AnyPage, {}, {}, true);
  if (typeof html !== 'string') throw new Error(`The page ${locals.page.route} could not be rendered.`);
  return html;
}
