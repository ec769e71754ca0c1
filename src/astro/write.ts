import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { CmdrefError } from '../model/diagnostic.ts';
import { fileOf } from '../model/urls.ts';
import { fileProduct, type Product } from '../outputs/product.ts';
import { readManifest } from '../outputs/writer/manifest.ts';
import { writeOutputs } from '../outputs/writer/write.ts';
import { defaultCacheDir } from '../system/cache.ts';
import type { LoadedSite } from '../preview/read-site.ts';
import { isRouted, isTheirsOnDemand, type Project } from './project.ts';

/** Adds what Astro's routes do not make: styles, scripts, search and the files for tools. The project's own files win. */
export async function writeFiles(folder: string, loaded: LoadedSite, project: Project): Promise<void> {
  const { pages, products, settings } = loaded;
  const routed = pages.filter((page) => isRouted(project, loaded, page));
  const rendered = new Set(routed.map(({ route }) => fileOf(route)));
  const earlier = readManifest(folder).files;
  const wanted = products.flatMap((product): Product[] => {
    if (isTheirsOnDemand(project, product.path)) return [];
    const file = join(folder, product.path);
    // Astro's pages are listed in the manifest too, so that a later `cmdref build` may replace them.
    if (rendered.has(product.path) && existsSync(file))
      return [fileProduct(product.path, () => readFileSync(file))];
    return product.path.endsWith('/') || earlier.has(product.path) || !existsSync(file) ? [product] : [];
  });
  await writeOutputs([{ folder, products: wanted, base: settings.base }], {
    cacheDir: settings.cacheDir ?? defaultCacheDir(),
    report(problem) {
      if (problem.id === 'output') throw new CmdrefError(problem);
    },
    checkpoint: () => undefined,
  });
}
