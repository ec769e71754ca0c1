import type { Root } from 'mdast';
import type { Transformer } from 'unified';
import { escapeHtml } from '../../model/escape.ts';
import { ALLOWED_TAGS, ATTRIBUTE } from '../allowed-html.ts';
import { findNodes } from '../nodes.ts';
import { follow, type Rewriting, rewritingOf } from '../rewriting.ts';

const TAG = /<!--(?:[^<]|<(?!!--))*?-->|<\/?([a-z][^\s/<>]*)((?:"[^"]*"|'[^']*'|[^<>])*)/gi;
const ACTIVE_TAGS = /^(script|style|iframe|object|embed|form|link|meta|base|svg)$/;

/**
 * Escapes tags that are not allowed, drops event handlers, and resolves `href` and `src`. This keeps
 * the Markdown safe and readable in other tools; our own site also runs a sanitiser.
 */
export function remarkRawHtml(): Transformer<Root> {
  return (tree, file) => {
    const rewriting = rewritingOf(file);
    for (const { start, end } of findNodes(tree, 'html')) {
      const html = rewriting.text.slice(start, end);
      for (const { 0: tag, 1: name, 2: attributes = '', index } of html.matchAll(TAG)) {
        if (name === undefined) continue;
        const at = start + index;
        if (ALLOWED_TAGS.has(name.toLowerCase())) {
          checkAttributes(rewriting, attributes, at + tag.length - attributes.length);
          continue;
        }
        const embedded = /^<iframe\s(?:[^>]*\s)?src="(https?:[^"<>\s]+)"[^<>]*>\s*<\/iframe>/i.exec(
          html.slice(index, index + 2000),
        );
        if (embedded) {
          // The site asks nothing of another host, so a video becomes a link to it.
          rewriting.edits.push({
            start: at,
            end: at + embedded[0].length,
            text: `<p><a href="${embedded[1]}">${embedded[1]}</a></p>`,
          });
          continue;
        }
        // A backslash reads better, but escapes nothing inside a block of HTML.
        const alone = html.length === tag.length + 1 && !attributes.includes('<');
        rewriting.edits.push({
          start: at,
          end: at + tag.length,
          text: tag.replaceAll('<', alone ? '\\<' : '&lt;'),
        });
        if (ACTIVE_TAGS.test(name.toLowerCase()) && tag[1] !== '/')
          warn(rewriting, at, `<${name}> is shown as text.`);
      }
    }
  };
}

function checkAttributes(rewriting: Rewriting, attributes: string, offset: number): void {
  for (const found of attributes.matchAll(ATTRIBUTE)) {
    const [start, name] = [offset + found.index, found[1]?.toLowerCase() ?? ''];
    const span = { start, end: start + found[0].length };
    if (name.startsWith('on')) {
      rewriting.edits.push({ ...span, text: '' });
      warn(rewriting, start, `The attribute ${name} is dropped.`);
    } else if (name === 'href' || name === 'src') {
      const url = (found[2] ?? found[3] ?? found[4] ?? '').replaceAll('&amp;', '&');
      const { href } = follow(rewriting, url, start);
      if (href !== url)
        rewriting.edits.push({ ...span, text: href === undefined ? '' : ` ${name}="${escapeHtml(href)}"` });
    }
  }
}

function warn({ report }: Rewriting, offset: number, message: string): void {
  report(offset, {
    id: 'unsafe-content',
    message,
    hint: 'A page cannot run code. Put it in a code block to show it.',
  });
}
