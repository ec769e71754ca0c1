import type { ConsoleRequest, ConsoleResult } from '../../model/console.ts';
import { messageOf } from '../../model/diagnostic.ts';
import { create } from '../../site/client/dom.ts';

const UNREACHABLE = 'The preview does not answer. Is cmdref still running?';

/** Where the replies to one example or field appear. It takes no room before the first run. */
interface Output {
  element: HTMLElement;
  run: (calls: string[]) => void;
}

/** `opener` gets the focus back when the output is closed. */
export function createOutput(opener: HTMLElement): Output {
  // A long reply scrolls, so the keyboard must be able to reach it.
  const transcript = create('pre', { tabindex: '0', role: 'group', 'aria-label': 'Replies' });
  const notes = create('div', { class: 'console-notes' });
  const state = create('span', {});
  const reset = create('button', { type: 'button', title: 'Remove every key' }, 'Reset');
  const close = create('button', { type: 'button' }, 'Close');
  const footer = create('div', { class: 'console-footer' }, state, reset, close);
  const element = create('div', { class: 'console-output', 'aria-live': 'polite' });
  let turn = Promise.resolve();

  const showNotes = (texts: string[]): void =>
    notes.replaceChildren(...texts.map((text) => create('p', {}, text)));

  /** Tasks take turns, so that a slow reply never replaces a later one. */
  const perform = (doing: string, task: () => Promise<string>): void => {
    state.textContent = doing;
    turn = turn.then(async () => {
      state.textContent = doing;
      showNotes([]);
      try {
        state.textContent = await task();
      } catch (error) {
        state.textContent = 'Failed';
        showNotes([messageOf(error)]);
      }
    });
  };

  const run = (calls: string[]): void => {
    if (!element.hasChildNodes()) element.append(transcript, notes, footer);
    perform('Running…', async () => {
      transcript.replaceChildren(...linesOf(calls, []));
      const protocol = document.documentElement.dataset.protocol === 'RESP3' ? 3 : 2;
      const result = (await (await post('run', { calls, protocol })).json()) as ConsoleResult;
      transcript.replaceChildren(...linesOf(calls, result.replies));
      showNotes(result.notes);
      return `Live from ${result.product}, in RESP${result.protocol}`;
    });
  };

  reset.addEventListener('click', () =>
    perform('Resetting…', () => post('reset').then(() => 'Reset: the server is empty')),
  );
  close.addEventListener('click', () => {
    element.replaceChildren();
    opener.focus();
  });
  return { element, run };
}

/** Each call with its reply, as text. Calls after the first that has none were not sent, and are left out. */
function linesOf(calls: string[], replies: string[]): (Node | string)[] {
  return calls.slice(0, replies.length + 1).flatMap((call, index) => {
    const reply = replies[index];
    const typed = [create('span', { class: 'prompt' }, '> '), create('kbd', {}, call), '\n'];
    if (reply === undefined) return typed;
    return [...typed, create('samp', reply.startsWith('(error)') ? { class: 'error' } : {}, reply), '\n'];
  });
}

async function post(action: 'run' | 'reset', request?: ConsoleRequest): Promise<Response> {
  const response = await fetch(new URL(action, import.meta.url), {
    method: 'POST',
    headers: { 'content-type': 'application/json' },
    body: JSON.stringify(request),
  }).catch(() => undefined);
  if (!response) throw new Error(UNREACHABLE);
  if (!response.ok) throw new Error(response.status === 404 ? UNREACHABLE : await response.text());
  return response;
}
