import type { Command } from '../../model/command.ts';
import type { Report } from '../../model/diagnostic.ts';

/** Windows keeps these for devices, whatever extension follows. */
const DEVICE = /^(con|prn|aux|nul|(?:com|lpt)[1-9¹²³])(?=\.|$)/;

/** A slug is a folder of every output. It is a URL too, so it is reported and not changed. */
export function checkPortableName({ name, slug, origin }: Command, report: Report): void {
  const reason = whyForbidden(slug);
  if (reason === undefined) return;
  report({
    id: 'unportable-name',
    ...origin,
    message: `${name} gets the folder "${slug}", which Windows forbids: ${reason}.`,
    hint: 'The output cannot be written or checked out there. Leave the command out with --only, or use --disable unportable-name.',
  });
}

function whyForbidden(slug: string): string | undefined {
  const device = DEVICE.exec(slug)?.[0];
  if (device) return `${device.toUpperCase()} is a device`;
  // Windows' other forbidden characters are in no command's name.
  if (slug.includes(':')) return 'it has the character ":"';
  return slug.endsWith('.') ? 'it ends with a dot' : undefined;
}
