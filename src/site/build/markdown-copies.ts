// A command's page as Markdown: alone, for its own file, and among the others, for llms-full.txt.
import type { Memory, Step } from '../../cache/unchanged-pages.ts';
import { mapLinks } from '../../markdown/links/map-links.ts';
import { selfContained } from '../../markdown/links/self-contained.ts';
import type { FinishedCommand } from '../../model/finished.ts';
import { href, routes } from '../../model/urls.ts';
import { type ShownCommand, wholePage } from '../../outputs/whole-page.ts';
import { whileRecent } from '../../text/data.ts';
import type { Site } from '../page-data.ts';
import { type Addresses, finalHrefs } from './final-href.ts';
import type { Fingerprints } from './fingerprints.ts';

/** All that the links of a copy depend on. */
export interface Linking extends Pick<Site, 'url' | 'base'> {
  addresses: Addresses;
}

export interface Linker {
  /** The address of a route, with the site's own URL if that is known. */
  address: (route: string) => string;
  /** Markdown with each link to a page of the site in that form. */
  resolved: (markdown: string) => string;
  /** The same for a page that shares a file with others. */
  amongOthers: (markdown: string, route: string) => string;
}

export type Copies<Command = FinishedCommand> = Record<
  'alone' | 'amongOthers',
  (command: Command) => Uint8Array
>;

/** What another thread needs to make the copies. */
interface Copying {
  linking: Linking;
  keys: Map<ShownCommand, string>;
}

export function createLinker({ url = '', base, addresses }: Linking): Linker {
  const finalHref = finalHrefs(addresses, base);
  const address = (route: string): string => url + href(base, route);
  const finalUrl = (link: string): string => (/^\/(?!\/)/.test(link) ? url + finalHref(link) : link);
  return {
    address,
    resolved: (markdown) => mapLinks(markdown, finalUrl),
    amongOthers: (markdown, route) => selfContained(markdown, route, address(route), finalUrl),
  };
}

/** Another thread, if there is one, starts on them at once. */
export function markdownCopies(
  commands: FinishedCommand[],
  linking: Linking,
  { memory, fingerprints }: { memory: Memory; fingerprints: Fingerprints },
): Copies {
  const links = memory.hash(linking.url, linking.base, [...linking.addresses]);
  const keyOf = (command: FinishedCommand): string => links + fingerprints.of(command);
  memory.lookAhead('copies', (): Copying => ({
    linking,
    keys: new Map(commands.map((command) => [shownPartOf(command), keyOf(command)])),
  }));
  return recallCopies(linking, keyOf, memory);
}

function shownPartOf({
  page,
  metadata,
  methods,
  replies,
  replyCases,
  ...shown
}: FinishedCommand): ShownCommand {
  return shown;
}

export function copyingSteps({ linking, keys }: Copying, memory: Memory): Step[] {
  const { alone } = recallCopies(linking, (command: ShownCommand) => keys.get(command) ?? '', memory);
  return [...keys.keys()].map((command) => () => alone(command));
}

function recallCopies<Command extends ShownCommand>(
  linking: Linking,
  keyOf: (command: Command) => string,
  memory: Memory,
): Copies<Command> {
  const linker = createLinker(linking);
  // A page's two copies are made one after the other, so that they share its text and its parse.
  const textOf = whileRecent(1, wholePage);
  const amongOthers = (command: Command): Uint8Array =>
    memory.recallBytes(`full-${keyOf(command)}`, () =>
      linker.amongOthers(textOf(command), routes.command(command.slug)),
    );
  const alone = (command: Command): Uint8Array =>
    memory.recallBytes(`alone-${keyOf(command)}`, () => {
      amongOthers(command);
      return linker.resolved(textOf(command));
    });
  return { alone, amongOthers };
}
