import { escapeHtml } from '../../text/escape.ts';
import { VOID_TAGS } from '../allowed-html.ts';
import type { Line } from '../lines.ts';
import { htmlBlock } from './components.ts';
import type { Use } from './use.ts';

/** An HTML element that JSX wrote, as HTML has it. Any other stays as `written`. */
export function htmlElement(use: Use, written: string): string | Line[] {
  const { element, source, body, made } = use;
  const attributes = [...(element.attributes ?? [])];
  const isJsx = attributes.some(([name, { isCode }]) => isCode || name === 'className');
  const opening = isJsx ? openingTag(use, written.endsWith('/>')) : written;
  if (!element.close) return opening;
  const closing = `</${element.name}>`;
  if (source.includes('\n') || body.length > 1) return htmlBlock(opening, body, closing, made);
  return opening + (body[0]?.text ?? '') + closing;
}

function openingTag({ element, text, lost }: Use, selfClosing: boolean): string {
  const { name, attributes } = element;
  if (name === 'img' && text('src') === undefined) return lost();
  const kept = [...(attributes?.keys() ?? [])].flatMap((attribute) => {
    const value = /^(className|style|)$/.test(attribute) ? undefined : text(attribute);
    return value === undefined ? [] : [` ${attribute}="${escapeHtml(value).replaceAll('&amp;', '&')}"`];
  });
  // In HTML a slash closes nothing.
  const closing = selfClosing && !VOID_TAGS.has(name) ? `</${name}>` : '';
  return `<${name}${kept.join('')}>${closing}`;
}
