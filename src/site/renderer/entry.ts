import { createApp } from 'astro/app/entrypoint';
import type { PageLocals } from '../page-data.ts';

const app = createApp({ streaming: false });

/** The entry of the compiled site. It has one route; the page's own URL is in its data. */
export async function renderPage(locals: PageLocals): Promise<string> {
  const response = await app.render(new Request('http://localhost/'), { locals });
  if (!response.ok) throw new Error(`The page ${locals.page.route} could not be rendered.`);
  return response.text();
}
