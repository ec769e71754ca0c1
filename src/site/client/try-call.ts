import { argumentAnchor } from '../../grammar/argument-nodes.ts';
import { describeMatch, describeWord } from '../../grammar/matcher/labels.ts';
import type { Match } from '../../grammar/matcher/match.ts';
import { createMatcher } from '../../grammar/matcher/matcher.ts';
import { quoteWord } from '../../grammar/calls/words.ts';
import type { Grammar } from '../../model/command.ts';
import { textOfRuns } from '../../text/runs.ts';
import { mayHoldPassword } from '../../text/secrets.ts';
import { copy } from './clipboard.ts';
import { copyAsMenu } from './copy-as.ts';
import { all, create } from './dom.ts';
import { quoteAt, styled } from './explanation.ts';
import { lightPath } from './light-path.ts';

const PAUSE_MS = 150;
const MOST_WORDS_SHOWN = 100;

/** Labels each word of the call as it is typed, and lights its path in the diagram. */
export function wireTryCall(box: HTMLElement, input: HTMLInputElement): void {
  const command = JSON.parse(box.dataset.grammar ?? '') as Grammar;
  const match = createMatcher([{ ...command, container: false }]);
  const menu = copyAsMenu(() => [input.value]);
  const share = create('button', { type: 'button' }, 'Copy link');
  share.addEventListener('click', () => void copy(share, () => addressWith(input.value)));
  const tools = create('div', { class: 'tools' }, share, menu);
  box.querySelector('[role=status]')?.after(tools);

  const update = (): void => {
    const typed = input.value.trim().toUpperCase();
    // Nothing is wrong yet while the name is still being typed.
    const result = command.name.startsWith(typed) && typed !== command.name ? undefined : match(input.value);
    const verdict =
      result &&
      (result.command || result.words.length === 0
        ? describeMatch(result, 'Well-formed.')
        : `A call on this page starts with ${command.name}.`);
    box.querySelector('.words')?.replaceChildren(...(result ? labelsOf(result) : []));
    box.querySelector('[role=status]')?.replaceChildren(verdict ?? '');
    box.dataset.valid = String(result?.valid ?? '');
    box.querySelector('.meanings')?.replaceChildren(...(result ? meaningsOf(result) : []));
    menu.hidden = !result?.valid;
    tools.hidden = !result?.command;
    for (const diagram of all<SVGSVGElement>('.railroad'))
      lightPath(diagram, result?.command ? result : undefined);
  };
  let pause: ReturnType<typeof setTimeout> | undefined;
  input.addEventListener('input', () => {
    update();
    // Some browsers limit how often the address may change.
    clearTimeout(pause);
    pause = setTimeout(
      () => history.replaceState(null, '', addressWith(input.value) + location.hash),
      PAUSE_MS,
    );
  });
  update();
  if (input.value !== '' && !location.hash) box.scrollIntoView({ block: 'nearest' });
}

function addressWith(call: string): string {
  const address = new URL(location.href);
  address.hash = '';
  if (call.trim() === '' || mayHoldPassword(call)) address.searchParams.delete('call');
  else address.searchParams.set('call', call.trim());
  return address.href;
}

function meaningsOf({ words }: Match): HTMLElement[] {
  const quotes = words
    .slice(0, MOST_WORDS_SHOWN)
    .map(({ id }) => (id === undefined ? [] : quoteAt(argumentAnchor(id))))
    .filter((quote) => quote.length > 0);
  const distinct = new Map(quotes.map((quote) => [textOfRuns(quote), quote]));
  return [...distinct.values()].map((quote) => create('li', {}, ...styled(quote)));
}

function labelsOf({ words, error, uncheckedFrom = words.length }: Match): HTMLElement[] {
  return words.slice(0, MOST_WORDS_SHOWN).map((word, index) => {
    const isFault = index === error?.word;
    const label = index < uncheckedFrom ? describeWord(word) : 'not checked';
    return create(
      'span',
      { class: isFault ? 'fault' : (word.role ?? '') },
      create('b', {}, quoteWord(word)),
      ' ',
      create('small', {}, isFault ? 'unexpected' : label),
    );
  });
}
