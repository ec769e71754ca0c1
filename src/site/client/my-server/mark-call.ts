import { callAvailability, type Target } from '../../../grammar/availability.ts';
import { createMatcher } from '../../../grammar/matcher/matcher.ts';
import type { Grammar } from '../../../model/command.ts';
import { create } from '../dom.ts';
import { added } from './marks.ts';
import { nameOf } from './server.ts';

/** Under the verdict of "Try a call", says whether the server takes the call. */
export function followCall(grammar: Grammar, target: Target, signal: AbortSignal): void {
  const input = document.querySelector<HTMLInputElement>('.try input');
  if (!input) return;
  const match = createMatcher([{ ...grammar, container: false }]);
  const name = nameOf(target);
  const status = 'support' in target ? target.support.status : undefined;
  const verdict = added(create('p', { class: 'on-verdict', 'aria-live': 'polite' }));
  document.querySelector('.try [role=status]')?.after(verdict);

  const update = (): void => {
    const call = match(input.value);
    verdict.replaceChildren();
    if (!call.command || call.valid === false) return;
    const { available, reason } = callAvailability(grammar, target, call);
    if (available === false) verdict.append(create('strong', {}, `Not on ${name}.`), ` ${reason}`);
    else if (available === null || status === 'untried') verdict.append(reason);
    else verdict.append(`Available on ${name}${status === 'differs' ? ', where some calls differ' : ''}.`);
  };
  input.addEventListener('input', update, { signal });
  update();
}
