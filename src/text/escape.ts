const ENTITIES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' };

export function escapeHtml(text: string): string {
  return text.replace(/[&<>"]/g, (character) => ENTITIES[character] ?? character);
}

/** Plain text as one line of Markdown. Spans in backticks stay code. */
export function escapeMarkdown(text: string): string {
  // It takes two tildes to strike text through, or to open a fence.
  const hasTildes = text.indexOf('~') !== text.lastIndexOf('~');
  return oneLine(text)
    .replace(/(?<!`)`[^`]+`(?!`)|[\\`*[\]<|&~]|\b_|_\b|^[#>+-]/g, (found) =>
      found.length > 1 || (found === '~' && !hasTildes) ? found : `\\${found}`,
    )
    .replace(/^(\d{1,9})([.)])(?= |$)/, '$1\\$2');
}

export function codeSpan(text: string): string {
  const ticks = '`'.repeat(longestRunOfTicks(text) + 1);
  return ticks.length > 1 ? `${ticks} ${oneLine(text)} ${ticks}` : `\`${oneLine(text)}\``;
}

export function codeFence(language: string, code: string): string {
  const fence = '`'.repeat(Math.max(3, longestRunOfTicks(code) + 1));
  return `${fence}${language}\n${code}\n${fence}`;
}

/** Control characters in a source must not drive the terminal that shows it. */
export function printable(text: string): string {
  return text.replace(
    /[^\P{Cc}\n\t]/gu,
    (character) => `\\x${character.charCodeAt(0).toString(16).padStart(2, '0')}`,
  );
}

export function oneLine(text: string): string {
  return withSingleSpaces(text).trim();
}

/** A space that stands alone is not matched, which spares most of the work. */
export function withSingleSpaces(text: string): string {
  return text.replace(/\s{2,}|[^\S ]/g, ' ');
}

function longestRunOfTicks(text: string): number {
  return (text.match(/`+/g) ?? []).reduce((longest, run) => Math.max(longest, run.length), 0);
}

/** A Markdown list item that links to a page. */
export function linkItem(label: string, url: string, note?: string): string {
  return `- [${escapeMarkdown(label)}](${url})${note ? `: ${escapeMarkdown(note)}` : ''}\n`;
}
