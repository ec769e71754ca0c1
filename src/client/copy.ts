import { all, create, fetchOk } from './dom.ts';

export function addCopyButtons(): void {
  for (const block of all('figure.code')) {
    const button = create('button', { type: 'button' }, 'Copy');
    button.addEventListener('click', () => void copy(button, () => codeOf(block)));
    block.prepend(create('div', { class: 'tools' }, button));
  }
  for (const button of all('[data-copy-from]')) {
    button.addEventListener(
      'click',
      () => void copy(button, async () => (await fetchOk(button.dataset.copyFrom ?? '')).text()),
    );
  }
}

/** From a terminal, only the calls: no prompts and no output. */
export function codeOf(block: HTMLElement): string {
  if (block.matches('.terminal'))
    return all('kbd', block)
      .map((call) => call.textContent)
      .join('\n');
  return block.querySelector('code')?.textContent.trimEnd() ?? '';
}

/** Copies some text, and says how that went in place of a label for a moment. */
export async function copy(label: HTMLElement, textOf: () => string | Promise<string>): Promise<void> {
  let outcome = 'Copied';
  try {
    await write(await textOf());
  } catch {
    outcome = 'Not copied';
  }
  const usual = (label.dataset.label ??= label.textContent);
  const announcer = document.querySelector('[data-announcer]');
  label.textContent = outcome;
  announcer?.replaceChildren(outcome);
  setTimeout(() => {
    label.textContent = usual;
    announcer?.replaceChildren();
  }, 1500);
}

async function write(text: string): Promise<void> {
  if (isSecureContext) return navigator.clipboard.writeText(text);
  // A site on plain HTTP, as on many intranets, has no clipboard API.
  const fill = (event: ClipboardEvent): void => {
    event.clipboardData?.setData('text/plain', text);
    event.preventDefault();
  };
  document.addEventListener('copy', fill, { once: true });
  if (!document.execCommand('copy')) throw new Error('The browser refused to copy.');
}
