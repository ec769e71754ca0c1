import { all } from './dom.ts';

const LONGEST = 320;

/** What the page says at an argument's anchor. It is read from the page, so no text is sent twice. */
export function explanationAt(anchor: string, word: string): string | undefined {
  const line = document.getElementById(anchor)?.parentElement;
  if (!line) return undefined;
  if ('mentions' in line.dataset) {
    const sentences = textOf([line]).split(/(?<=[.:])\s+(?=[A-Z])/);
    return shortened(
      `From the text: ${sentences.find((sentence) => sentence.includes(word)) ?? sentences.join(' ')}`,
    );
  }
  const entry = line.closest('[data-explains]');
  if (!entry) return undefined;
  const parts = [entry];
  // A heading or a term has its text beside it, perhaps after a line of small type.
  if (/^(H\d|DT)$/.test(entry.tagName)) {
    for (let next = entry.nextElementSibling; next && parts.length < 3; next = next.nextElementSibling) {
      parts.push(next);
      if (!next.querySelector('.traits, .lacking')) break;
    }
  }
  return shortened(textOf(parts));
}

function textOf(parts: Element[]): string {
  const texts = parts.map((part) => {
    const copy = part.cloneNode(true) as HTMLElement;
    for (const extra of all('details, .tools, .code, a.traits', copy)) extra.remove();
    for (const small of all('small', copy)) small.textContent = ` (${small.textContent.trim()})`;
    for (const head of all('summary, td:first-child', copy)) head.append(' —');
    if (part.matches('.arguments > li')) copy.querySelector('div')?.prepend('— ');
    for (const block of all('summary, td, p, li, div', copy)) {
      block.before(' ');
      block.after(' ');
    }
    return copy.textContent;
  });
  return texts.join(' — ').replace(/\s+/g, ' ').trim();
}

function shortened(text: string): string {
  return text.length > LONGEST ? `${text.slice(0, LONGEST).replace(/\s+\S*$/, '')} …` : text;
}
