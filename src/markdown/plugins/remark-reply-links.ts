import type { Root } from 'mdast';
import type { Transformer } from 'unified';
import { allMatches } from '../../text/data.ts';
import { didYouMean } from '../../text/near-match.ts';
import { linkEdit } from '../edits.ts';
import { findNodes } from '../nodes.ts';
import { REPLY_SHORTCUT, REPLY_TYPES, replyLabel } from '../reply-types.ts';
import { rewritingOf } from '../rewriting.ts';

/** `@integer-reply` becomes a link to that type on the protocol page. */
export function remarkReplyLinks(): Transformer<Root> {
  return (tree, file) => {
    const { text, edits, links, report } = rewritingOf(file);
    if (!text.includes('-reply')) return;
    for (const { start, end, inCode, inLink } of findNodes(tree, 'text')) {
      if (inCode) continue;
      for (const { 0: shortcut, index } of allMatches(REPLY_SHORTCUT, text.slice(start, end))) {
        const from = start + index;
        const type = REPLY_TYPES.get(shortcut);
        if (type) {
          const link = links && !inLink ? `[${type.label}](${links.replyHref(type)})` : type.label;
          edits.push(linkEdit(text, from, from + shortcut.length, link));
        } else {
          edits.push({ start: from, end: from + shortcut.length, text: replyLabel(shortcut) });
          const hint =
            didYouMean(shortcut, REPLY_TYPES.keys()) ??
            'Use one such as @integer-reply, or put it in backticks.';
          report(from, {
            id: 'unknown-shortcut',
            message: `${shortcut} is not a known reply type, so it is not linked.`,
            hint,
          });
        }
      }
    }
  };
}
