import { type Document, isUnlisted } from './document.ts';
import type { FinishedReference } from './finished.ts';

/** Whether a command or a guide belongs in lists, search and the sitemap. */
export function isListed({ page }: { page?: Document }): boolean {
  return page === undefined || !isUnlisted(page);
}

/** The reference as its lists show it: without the unlisted pages, and the groups that have no others. */
export function listedPart(reference: FinishedReference): FinishedReference {
  if (reference.commands.every(isListed) && reference.guides.every(isListed)) return reference;
  const commands = reference.commands.filter(isListed);
  const filled = new Set(commands.map(({ group }) => group));
  return {
    ...reference,
    commands,
    guides: reference.guides.filter(isListed),
    groups: reference.groups.filter(({ id }) => filled.has(id)),
  };
}
