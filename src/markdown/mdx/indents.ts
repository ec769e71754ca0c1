// In MDX an indent never makes code, so authors may indent a fence or a list as deep as they like.
import type { Line } from '../lines.ts';

/** From this depth on, Markdown starts no block but indented code. */
const CODE_INDENT = 4;
const FENCE = /^(`{3,}(?!.*`)|~{3,})/;
const LIST_ITEM = /^([-*+]|\d{1,9}\.) +\S/;

/**
 * Moves each fence or list that is too deep for Markdown to the margin. Other lines stay, since
 * their author may well have meant indented code.
 *
 *     Takes these:         Takes these:
 *         - a jar    ->    - a jar
 *           - its lid        - its lid
 */
export function withBlocksAtMargin(lines: Line[]): Line[] {
  /** The marks that will close the fence that a line lies in. */
  let fence = '';
  /** A list or indented code, which keeps the lines that are indented under it. */
  let isInBlock = false;
  let isAfterBlank = true;
  let shift = 0;
  return lines.map(({ text, origin }) => {
    const indent = text.search(/[^ ]|$/);
    const content = text.trim();
    if (fence !== '') {
      if (content.startsWith(fence) && /^[`~]+$/.test(content)) fence = '';
    } else if (content !== '') {
      const opening = FENCE.exec(content)?.[1];
      const isItem = LIST_ITEM.test(content);
      if (indent < shift) [shift, isInBlock] = [0, false];
      if (indent === shift) isInBlock = false;
      const isTooDeep = !isInBlock && indent - shift >= CODE_INDENT;
      if (isTooDeep && (opening || isItem)) shift = indent;
      isInBlock ||= isItem || (isTooDeep && isAfterBlank && !opening);
      fence = opening ?? '';
    }
    isAfterBlank = content === '';
    return { text: text.slice(Math.min(shift, indent)), origin };
  });
}
