import { toString } from 'mdast-util-to-string';
import type { Command } from '../model/command.ts';
import { oneLine } from '../text/escape.ts';
import { spanOf } from './nodes.ts';
import { parseMarkdown } from './parse.ts';
import { type Context, rewrite } from './rewrite.ts';

/** A command's text, with its replies before the examples, where pages that have their own put them. */
export function commandBody({ page, replies }: Command, context: Context): string {
  const text = page ? rewrite(page, context) : '';
  if (!replies) return text;
  const [resp2, resp3] = [replies.resp2, replies.resp3].map((reply) => reply && rewrite(reply, context));
  const same = resp3 === undefined || oneLine(resp2 ?? '') === oneLine(resp3);
  const sections = same ? [resp2] : [resp2 && `### RESP2\n\n${resp2}`, `### RESP3\n\n${resp3}`];
  const section = `${['## Return', ...sections].filter(Boolean).join('\n\n')}\n`;

  const examples = parseMarkdown(text).children.find(
    (node) => node.type === 'heading' && node.depth <= 2 && /^examples?$/i.test(toString(node)),
  );
  const at = examples ? spanOf(examples).start : text.length;
  const before = text.slice(0, at);
  const gap = before.trim() === '' || before.endsWith('\n\n') ? '' : before.endsWith('\n') ? '\n' : '\n\n';
  return before + gap + section + (examples ? `\n${text.slice(at)}` : '');
}
