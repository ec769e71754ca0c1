import { type Target, versionHas } from '../../../grammar/availability.ts';
import type { Grammar } from '../../../model/command.ts';
import { all } from '../dom.ts';
import { currentChoice, rememberChoice } from './choice.ts';
import { markArguments } from './mark-arguments.ts';
import { followCall } from './mark-call.ts';
import { badge, clearMarks, markLacking } from './marks.ts';
import { showNotices } from './notices.ts';
import { describeLack, loadMyServer, type MyServer, nameOf } from './server.ts';

/** Aborted when the choice changes, which ends what follows the reader's typing. */
let following: AbortController | undefined;

/** Brings the page in line with the choice. */
export async function markPage(): Promise<void> {
  following?.abort();
  const { signal } = (following = new AbortController());
  const server = await loadMyServer();
  if (signal.aborted) return;
  clearMarks();
  const isUnknown = !server && currentChoice() !== '';
  const label = isUnknown ? 'unknown' : (server?.choice ?? '');
  document.querySelector('.picker-button b')?.replaceChildren(label.replaceAll(',', ', '));
  // A mistyped address does not replace the reader's own choice.
  if (!isUnknown) rememberChoice(server?.choice ?? '');
  if (!server) return;

  for (const link of all('.sidebar.names li > a')) markName(link, link, server);
  for (const link of all('.rows li > a')) markName(link, link.nextElementSibling, server);
  followSearch(server, signal);

  const grammar = grammarOfPage(server);
  if (!grammar) return;
  const target = server.targetOf(grammar);
  showNotices(grammar, target, server);
  if (!target) return;
  markArguments(grammar, target);
  markHistory(target);
  followCall(grammar, target, signal);
}

/** Marks a command's name if the server lacks it, and says why at the end of `holder`. */
function markName(name: Element, holder: Element | null, server: MyServer): void {
  const entry = server.commands.get(name.textContent.trim());
  const target = entry && server.targetOf(entry);
  if (!target || server.has(entry.name) !== false) return;
  const mark = badge(describeLack(target, entry.since));
  markLacking(name);
  if (holder) holder.append(mark);
  else name.after(mark);
}

/** A change that came after the reader's version is a known difference in behaviour. */
function markHistory(target: Target): void {
  if ('support' in target) return;
  for (const term of all('[data-history] dt'))
    if (!versionHas(target.version, term.textContent.trim()))
      term.nextElementSibling?.append(badge(`not on ${nameOf(target)}`));
}

function followSearch(server: MyServer, signal: AbortSignal): void {
  const list = document.querySelector('.search [role=listbox]');
  if (!list) return;
  const markResults = (): void => {
    for (const name of all('.name > strong:not([data-lacks])', list)) markName(name, null, server);
  };
  const observer = new MutationObserver(markResults);
  observer.observe(list, { childList: true });
  signal.addEventListener('abort', () => observer.disconnect());
  markResults();
}

/** "Try a call" carries the grammar. A page without it, such as a container's, has no arguments to mark. */
function grammarOfPage({ commands }: MyServer): Grammar | undefined {
  const carried = document.querySelector<HTMLElement>('[data-grammar]')?.dataset.grammar;
  if (carried) return JSON.parse(carried) as Grammar;
  const entry = commands.get(document.querySelector('.command-page h1')?.textContent ?? '');
  return entry && { ...entry, arguments: [] };
}
