// A preview with --console adds this script to each page. It is no part of a built site.
import { all, create } from '../../site/client/dom.ts';
import { createOutput } from './output.ts';

const product = document.querySelector<HTMLElement>('script[data-console]')?.dataset.console;

all('figure.terminal').forEach(wireExample);
all('.try').forEach(wireTryCall);

/** The real replies take the place of the example's own text, until they are closed. */
function wireExample(figure: HTMLElement): void {
  const calls = all('kbd', figure).map((call) => call.dataset.call ?? call.textContent);
  if (calls.length === 0) return;
  const button = create('button', { type: 'button', class: 'console-run' }, 'Run');
  const output = createOutput(button);
  button.addEventListener('click', () => output.run(calls));
  figure.querySelector('.tools')?.prepend(button);
  figure.querySelector(':scope > pre')?.after(output.element);
}

function wireTryCall(box: HTMLElement): void {
  const input = box.querySelector('input');
  const scope = box.querySelector('.scope');
  if (!input || !scope) return;
  const button = create('button', { type: 'button', class: 'console-run' }, 'Run');
  const output = createOutput(input);
  output.element.classList.add('code', 'terminal');
  const run = (): void => {
    // The placeholder is a call from the page, unless it is only "GET …".
    if (input.value.trim() === '' && !input.placeholder.endsWith('…')) {
      input.value = input.placeholder;
      input.focus();
      input.dispatchEvent(new Event('input'));
    }
    if (input.value.trim() === '') input.focus();
    else output.run([input.value.trim()]);
  };
  button.addEventListener('click', run);
  input.addEventListener('keydown', ({ key, isComposing, repeat }) => {
    if (key === 'Enter' && !isComposing && !repeat) run();
  });
  input.closest('label')?.after(button);
  scope.textContent = `Enter runs the call on a throwaway server, ${product}. Keys last until Reset.`;
  scope.after(output.element);
}
