import { copy } from './clipboard.ts';
import { copyAsMenu } from './copy-as.ts';
import { all, create, fetchOk } from './dom.ts';

export function addCopyButtons(): void {
  for (const block of all('figure.code')) {
    // From a terminal, only the calls: no prompts and no output.
    const calls = all('kbd', block).map((call) => call.dataset.call ?? call.textContent);
    const code =
      calls.length > 0 ? calls.join('\n') : (block.querySelector('code')?.textContent.trimEnd() ?? '');
    const button = create('button', { type: 'button' }, 'Copy');
    button.addEventListener('click', () => void copy(button, () => code));
    block.prepend(
      create('div', { class: 'tools' }, ...(calls.length > 0 ? [copyAsMenu(() => calls)] : []), button),
    );
  }
  for (const button of all('[data-copy-from]')) {
    button.addEventListener(
      'click',
      () => void copy(button, async () => (await fetchOk(button.dataset.copyFrom ?? '')).text()),
    );
  }
}
