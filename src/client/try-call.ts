import { describeMatch, describeWord } from '../grammar/matcher/labels.ts';
import { createMatcher, type Match } from '../grammar/matcher/matcher.ts';
import { quoteWord } from '../grammar/calls/words.ts';
import type { Grammar } from '../model/command.ts';
import { copyAsMenu } from './copy-as.ts';
import { all, create } from './dom.ts';
import { lightPath } from './light-path.ts';

const MOST_WORDS_SHOWN = 100;

/** Labels each word of the call as it is typed, and lights its path in the diagram. */
export function wireTryCall(box: HTMLElement, input: HTMLInputElement): void {
  const command = JSON.parse(box.dataset.grammar ?? '') as Grammar;
  const match = createMatcher([{ ...command, container: false }]);
  const menu = copyAsMenu(() => [input.value]);
  box.append(menu);

  const update = (): void => {
    const typed = input.value.trim().toUpperCase();
    // Nothing is wrong yet while the name is still being typed.
    const result = command.name.startsWith(typed) && typed !== command.name ? undefined : match(input.value);
    const verdict =
      result &&
      (result.command || result.words.length === 0
        ? describeMatch(result)
        : `A call on this page starts with ${command.name}.`);
    box.querySelector('.words')?.replaceChildren(...(result ? labelsOf(result) : []));
    box.querySelector('[role=status]')?.replaceChildren(verdict ?? '');
    box.dataset.valid = String(result?.valid ?? '');
    menu.hidden = !result?.valid;
    for (const diagram of all<SVGSVGElement>('.railroad'))
      lightPath(diagram, result?.command ? result : undefined);
  };
  input.addEventListener('input', update);
  update();
}

function labelsOf({ words, error }: Match): HTMLElement[] {
  return words.slice(0, MOST_WORDS_SHOWN).map((word, index) => {
    const isFault = index === error?.word;
    return create(
      'span',
      { class: isFault ? 'fault' : (word.role ?? '') },
      create('b', {}, quoteWord(word)),
      ' ',
      create('small', {}, isFault ? 'unexpected' : describeWord(word)),
    );
  });
}
