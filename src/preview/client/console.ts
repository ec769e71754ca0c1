// A preview with --console adds this script to each page. It is no part of a built site.
import { all, create } from '../../site/client/dom.ts';
import { createOutput } from './output.ts';

/** The site's classes for a terminal, for an output that does not stand in one. */
const OWN_BOX = ['code', 'terminal'];

const product = document.querySelector<HTMLElement>('script[data-console]')?.dataset.console;

all('figure.terminal').forEach(wireExample);
all('.answer .example dd').forEach(wireShortExample);
all('.try').forEach(wireTryCall);

/** The real replies take the place of the example's own text, until they are closed. */
function wireExample(figure: HTMLElement): void {
  const calls = all('kbd', figure).map((call) => call.dataset.call ?? call.textContent);
  if (calls.length === 0) return;
  const button = runButton();
  const output = createOutput(button);
  button.addEventListener('click', () => output.run(calls));
  figure.querySelector('.tools')?.prepend(button);
  figure.querySelector(':scope > pre')?.after(output.element);
}

/** The example at the top of a command's page: the calls that set it up, and then its own. */
function wireShortExample(example: HTMLElement): void {
  const calls = all(':scope > :is(span, kbd)', example).map((call) => call.textContent);
  const button = runButton();
  const output = createOutput(button);
  output.element.classList.add(...OWN_BOX);
  button.addEventListener('click', () => output.run(calls));
  example.prepend(button);
  example.closest('dl')?.after(output.element);
}

function wireTryCall(box: HTMLElement): void {
  const input = box.querySelector('input');
  const scope = box.querySelector('.scope');
  if (!input || !scope) return;
  const button = runButton();
  const output = createOutput(input);
  output.element.classList.add(...OWN_BOX);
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

function runButton(): HTMLElement {
  return create('button', { type: 'button', class: 'console-run' }, 'Run');
}
