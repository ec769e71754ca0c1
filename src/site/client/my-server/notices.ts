// What a command's page says at its top about the reader's server.
import { commandAvailability, type Target, versionHas } from '../../../grammar/availability.ts';
import type { Grammar } from '../../../model/command.ts';
import { proofsOf, type Support } from '../../../model/support.ts';
import { routes } from '../../../model/urls.ts';
import { addressOf, create } from '../dom.ts';
import { added } from './marks.ts';
import { type MyServer, nameOf } from './server.ts';

type Content = (Node | string)[];

/** The whole reply is under "Calls and replies". */
const LONGEST_REPLY = 80;

export function showNotices(grammar: Grammar, target: Target | undefined, server: MyServer): void {
  const content = target ? noticeOf(grammar, target, server) : unjudged(grammar);
  if (content.length === 0) return;
  const kind = target ? 'callout warning on-notice' : 'callout on-notice';
  const notice = create('div', { class: kind, role: 'note' }, create('p', {}, ...content));
  document.querySelector('.opening > :is(.callout, .syntax)')?.before(added(notice));
}

/** A page with no marks could be taken to mean that the server has the module. */
function unjudged({ module }: Grammar): Content {
  if (module === undefined) return [];
  return [`The ${module} module has versions of its own. Choose one under “My server”.`];
}

function noticeOf(grammar: Grammar, target: Target, server: MyServer): Content {
  const { available, reason } = commandAvailability(grammar, target);
  if (available === false) {
    const lead = create('strong', {}, `Not on ${nameOf(target)}.`);
    const why = 'support' in target ? target.support.note : reason;
    return [lead, why ? ` ${why}` : '', ...alternatives(grammar, server)];
  }
  if ('support' in target && target.support.status === 'differs') return difference(target.support);
  const why = available && whyToKeep(grammar, target, server);
  return why ? [create('strong', {}, `Keep using it on ${nameOf(target)},`), ` ${why}.`] : [];
}

/** The page of a deprecated command sends the reader to its replacement, which the server may lack. */
function whyToKeep({ name }: Grammar, target: Target, { commands, has }: MyServer): string | undefined {
  const successors = [...commands.values()].filter(({ replaces }) => replaces?.includes(name));
  if (successors.length > 0 && successors.every((one) => has(one.name) === false))
    return `which does not have ${successors.map((one) => one.name).join(' or ')}`;
  // The replacement may be a later option of an old command, as BYSCORE is of ZRANGE.
  const since = commands.get(name)?.deprecatedSince;
  const isBefore = since !== undefined && 'version' in target && !versionHas(target.version, since);
  return isBefore ? 'where it is not yet deprecated' : undefined;
}

/** The commands that this one replaced, of those that the server is known to have. */
function alternatives({ name }: Grammar, { commands, has }: MyServer): Content {
  const links = (commands.get(name)?.replaces ?? [])
    .filter((old) => has(old))
    .flatMap((old) => commands.get(old) ?? [])
    .map((old) => create('a', { href: addressOf(routes.command(old.slug)) }, create('code', {}, old.name)));
  if (links.length === 0) return [];
  const listed = links.flatMap((link, index) => (index === 0 ? [link] : [' or ', link]));
  return [' Use ', ...listed, ', which it replaces.'];
}

function difference(support: Support): Content {
  const lead = create('strong', {}, `Differs on ${support.server}.`);
  const note = support.note ? ` ${support.note}` : '';
  const [proof] = proofsOf(support);
  if (!proof) return [lead, note];
  const line = (...content: Content): HTMLElement => create('span', { class: 'line' }, ...content);
  return [
    lead,
    note,
    proof.isExample ? ' In an example of this page:' : '',
    ...proof.calls.map((call) => line(create('kbd', {}, call))),
    line(`${support.server}: `, replyOf(proof.actual)),
    line(`${proof.authority}: `, replyOf(proof.expected)),
  ];
}

function replyOf(reply: string): HTMLElement {
  const line = reply.replace(/\s+/g, ' ');
  return create('samp', {}, line.length > LONGEST_REPLY ? `${line.slice(0, LONGEST_REPLY)}…` : line);
}
