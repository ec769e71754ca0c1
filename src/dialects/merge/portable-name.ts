import type { Place, Report } from '../../model/diagnostic.ts';
import type { Reference } from '../../model/reference.ts';
import { routes } from '../../model/urls.ts';

/** Windows keeps these for devices, whatever extension follows. */
const DEVICE = /^(con|prn|aux|nul|(?:com|lpt)[1-9¹²³])(?=\.|$)/i;
const FORBIDDEN_CHARACTER = /[<>:"\\|?*]/;

/** Each part of a route is a folder of the output. It is a URL too, so it is reported and not changed. */
export function checkPortableNames({ commands, guides }: Reference, report: Report): void {
  const checked = new Set<string>();
  const check = (what: string, route: string, place: Place, remedy = 'Rename it'): void => {
    if (checked.has(route)) return;
    checked.add(route);
    for (const folder of route.split('/')) {
      const reason = whyForbidden(folder);
      if (reason === undefined) continue;
      report({
        id: 'unportable-name',
        ...place,
        message: `${what} gets the folder "${folder}", which Windows forbids: ${reason}.`,
        hint: `The output cannot be written or checked out there. ${remedy}, or use --disable unportable-name.`,
      });
    }
  };
  for (const { name, slug, group, aclCategories, aliases, origin } of commands) {
    check(name, routes.command(slug), origin, 'Leave the command out with --only');
    check(`The group ${group}`, routes.group(group), origin);
    for (const category of aclCategories)
      check(`The category ${category}`, routes.category(category), origin);
    for (const alias of aliases) check(`The alias ${alias}`, alias, origin);
  }
  for (const { route, aliases, page } of guides) {
    const place = { file: page.file, line: 1 };
    check('This guide', route, place);
    for (const alias of aliases) check(`The alias ${alias}`, alias, place);
  }
}

function whyForbidden(folder: string): string | undefined {
  const device = DEVICE.exec(folder)?.[0];
  if (device) return `${device.toUpperCase()} is a device`;
  const character = FORBIDDEN_CHARACTER.exec(folder)?.[0];
  if (character) return `it has the character "${character}"`;
  return folder.endsWith('.') ? 'it ends with a dot' : undefined;
}
