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
