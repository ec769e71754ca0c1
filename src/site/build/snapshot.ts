// All that a site is made from, in one file. `generate.sh` leaves it for Astro, which then needs no source or server.
import { basename } from 'node:path';
import { CmdrefError } from '../../model/diagnostic.ts';
import type { FinishedReference } from '../../model/finished.ts';
import { statusesOf } from '../../model/statuses.ts';
import { fileProduct, type Product } from '../../outputs/product.ts';
import { readCached } from '../../system/cache.ts';
import type { SiteSettings } from './look.ts';
import type { SiteContent } from './site.ts';

const VERSION = 1;

interface Stored {
  version: number;
  settings: SiteSettings;
  reference: SiteContent['reference'];
  /** Bytes are in base64. */
  assets: [path: string, bytes: string][];
  logo?: string;
  stylesheet?: string;
  stylesheetFiles?: [path: string, bytes: string][];
}

export function snapshotProduct(
  { reference, assets, logo, stylesheet, stylesheetFiles }: SiteContent,
  settings: SiteSettings,
): Product {
  const encoded = (bytes: Uint8Array): string => Buffer.from(bytes).toString('base64');
  const allEncoded = (files: Map<string, Uint8Array>): Stored['assets'] =>
    [...files].map(([path, bytes]) => [path, encoded(bytes)]);
  // Only these, since the other settings may hold a server's password.
  const { base, lang, url, offline, head, footer, accent, links, editUrl } = settings;
  const stored = (): Stored => ({
    version: VERSION,
    settings: {
      base,
      lang,
      url,
      offline,
      head,
      footer,
      accent,
      links,
      editUrl,
      logo: settings.logo && basename(settings.logo),
    } satisfies Record<keyof SiteSettings, unknown>,
    reference,
    assets: allEncoded(assets),
    stylesheetFiles: stylesheetFiles && allEncoded(stylesheetFiles),
    logo: logo && encoded(logo),
    stylesheet: stylesheet && encoded(stylesheet),
  });
  return fileProduct('reference.json', () => JSON.stringify(stored()));
}

export function readSnapshot(file: string): { content: SiteContent; settings: SiteSettings } {
  const stored = readCached(file) as Stored | undefined;
  if (stored?.version !== VERSION)
    throw new CmdrefError({
      id: 'output',
      file,
      message: 'This file is damaged, or from another cmdref. Run ./generate.sh again.',
    });
  const { settings } = stored;
  const reference = withStatuses(stored.reference);
  const [logo, stylesheet] = [stored.logo, stored.stylesheet].map((text) =>
    text === undefined ? undefined : Buffer.from(text, 'base64'),
  );
  const decoded = (files: Stored['assets'] = []): Map<string, Uint8Array> =>
    new Map(files.map(([path, text]) => [path, Buffer.from(text, 'base64')]));
  const [assets, stylesheetFiles] = [decoded(stored.assets), decoded(stored.stylesheetFiles)];
  return { content: { reference, assets, logo, stylesheet, stylesheetFiles }, settings };
}

/** An earlier cmdref stored what each server declared and did, but no status for each command. */
function withStatuses(reference: FinishedReference): FinishedReference {
  const compatibility = reference.compatibility.map((server) =>
    Object.hasOwn(server, 'commands')
      ? server
      : { ...server, commands: statusesOf(reference.commands, server) },
  );
  return { ...reference, compatibility };
}
