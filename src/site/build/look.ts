// What every page shares: the site's settings, and the files that dress it.
import { readdirSync, readFileSync } from 'node:fs';
import { extname, join, posix } from 'node:path';
import type { FinishedReference } from '../../model/finished.ts';
import { fileOf, routes } from '../../model/urls.ts';
import { fileProduct, type Product } from '../../outputs/product.ts';
import { buildInfo } from '../../system/build-info.ts';
import { hashOf } from '../../system/hash.ts';
import { packagePath } from '../../system/paths.ts';
import { isStylesheet, mapRelativeUrls, pathFromSheet } from '../../text/css.ts';
import type { Site } from '../page-data.ts';
import { hasPicker } from './my-server.ts';

const DEFAULT_ACCENT = '#3056d3';

export interface SiteSettings extends Pick<Site, 'base' | 'lang' | 'url' | 'offline' | 'head' | 'footer'> {
  accent?: string;
  links?: Site['links'];
  editUrl?: string;
  /** The path of the logo. */
  logo?: string;
}

export interface OwnFiles {
  logo?: Uint8Array;
  stylesheet?: Uint8Array;
  /** By their addresses from the stylesheet's folder. An imported sheet comes after all that it names. */
  stylesheetFiles?: Map<string, Uint8Array>;
}

export function lookOf(
  reference: FinishedReference,
  settings: SiteSettings,
  own: OwnFiles,
): { site: Site; products: Product[] } {
  const { title, credits, guides, commands, compatibility } = reference;
  const { base, lang, url, offline, head, footer, accent, links = [] } = settings;
  const folder = packagePath('lib/assets');
  const compiled = buildInfo().assets;
  // From a folder, a browser runs no modules, so there the scripts are one file.
  const isUsed = (name: string): boolean =>
    offline ? [compiled.style, compiled.early, compiled.offline].includes(name) : name !== compiled.offline;
  const products = readdirSync(folder)
    .filter(isUsed)
    .map((name) =>
      fileProduct(
        fileOf(routes.asset(name)),
        () => readFileSync(join(folder, name)),
        () => name,
      ),
    );
  const add = (name: string, extension: string, content: string | Uint8Array): string => {
    const route = routes.asset(`${name}-${hashOf(content).slice(0, 8)}${extension}`);
    if (!products.some(({ path }) => path === fileOf(route)))
      products.push(fileProduct(fileOf(route), () => content));
    return route;
  };
  // The maintainer's rules come first, since an `@import` must. The accent then gives way to them.
  const ownStyle =
    withFilesPublished(own, (extension, content) => add('own', extension, content)) +
    (accent ? `\n:where(:root) { --accent-setting: ${accent}; }\n` : '');
  const navigation = [
    { label: 'Commands', route: routes.commands },
    guides.length > 1 && { label: 'Guides', route: routes.guides },
    commands.some(({ since }) => since) && { label: 'Versions', route: routes.versions },
    compatibility.length > 0 && { label: 'Compatibility', route: routes.compatibility },
  ];
  const site: Site = {
    title: title ?? 'Command reference',
    lang,
    base,
    url,
    offline,
    head,
    footer,
    assets: {
      style: routes.asset(compiled.style),
      script: routes.asset(offline ? compiled.offline : compiled.script),
      early: routes.asset(compiled.early),
      icon: add('icon', '.svg', iconIn(accent ?? DEFAULT_ACCENT)),
      ownStyle: ownStyle === '' ? undefined : add('own', '.css', ownStyle),
      logo: own.logo && add('logo', extname(settings.logo ?? '').toLowerCase(), own.logo),
    },
    navigation: navigation.filter((link) => link !== false),
    hasPicker: hasPicker(reference),
    links,
    credits: credits.map(({ notice, ...credit }) => ({ ...credit, hasNotice: notice !== undefined })),
  };
  return { site, products };
}

/** The maintainer's stylesheet, with the addresses at which `publish` puts the files that it names. */
function withFilesPublished(
  { stylesheet, stylesheetFiles = new Map<string, Uint8Array>() }: OwnFiles,
  publish: (extension: string, content: string | Uint8Array) => string,
): string {
  const names = new Map<string, string>();
  const rewritten = (sheet: string, css: Uint8Array | undefined): string =>
    mapRelativeUrls(new TextDecoder().decode(css), (written) => names.get(pathFromSheet(sheet, written)));
  for (const [address, bytes] of stylesheetFiles) {
    const content = isStylesheet(address) ? rewritten(address, bytes) : bytes;
    names.set(address, posix.basename(publish(/\.\w+$/.exec(address)?.[0] ?? '', content)));
  }
  return rewritten('', stylesheet);
}

function iconIn(colour: string): string {
  return `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 16 16"><rect width="16" height="16" rx="4" fill="${colour}"/><path d="m4 5 3 3-3 3m5 0h3" fill="none" stroke="#fff" stroke-width="1.6"/></svg>`;
}
