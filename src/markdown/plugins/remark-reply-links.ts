import type { Root } from 'mdast';
import type { Transformer } from 'unified';
import { didYouMean } from '../../text/near-match.ts';
import { linkEdit } from '../edits.ts';
import { findNodes } from '../nodes.ts';
import { REPLY_TYPES } from '../reply-types.ts';
import { rewritingOf } from '../rewriting.ts';

const SHORTCUT = /(?<![\w\\/.@])@[a-z][a-z0-9-]{0,40}-reply(?![\w-])/g;

/** `@integer-reply` becomes a link to that type on the protocol page. */
export function remarkReplyLinks(): Transformer<Root> {
  return (tree, file) => {
    const { text, edits, links, report } = rewritingOf(file);
    if (!text.includes('-reply')) return;
    for (const { start, end, inCode, inLink } of findNodes(tree, 'text')) {
      if (inCode) continue;
      for (const { 0: shortcut, index } of text.slice(start, end).matchAll(SHORTCUT)) {
        const from = start + index;
        const type = REPLY_TYPES.get(shortcut);
        if (type) {
          const link = links && !inLink ? `[${type.label}](${links.replyHref(type)})` : type.label;
          edits.push(linkEdit(text, from, from + shortcut.length, link));
        } else {
          const hint =
            didYouMean(shortcut, REPLY_TYPES.keys()) ??
            'Use one such as @integer-reply, or put it in backticks.';
          report(from, {
            id: 'unknown-shortcut',
            message: `${shortcut} is not a known reply type, so it stays as written.`,
            hint,
          });
        }
      }
    }
  };
}
