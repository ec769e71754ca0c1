import { createApp } from 'astro/app/entrypoint';
import type { PageLocals } from '../site/page-data.ts';

const app = createApp({ streaming: false });

/** The entry of the compiled site. Each kind of page is a route; the page's own URL is in its data. */
export async function renderPage(locals: PageLocals): Promise<string> {
  const response = await app.render(new Request(`http://localhost/${locals.page.kind}-page`), { locals });
  if (!response.ok) throw new Error(`The page ${locals.page.route} could not be rendered.`);
  return response.text();
}
