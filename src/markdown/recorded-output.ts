import { readSession } from '../grammar/calls/session.ts';
import { findNodes } from './nodes.ts';
import { parseMarkdown } from './parse.ts';

const TITLE = 'title="Output from ';

/** The calls and replies of each `cli` block that a finished page shows with its recorded output. */
export function recordedOutput(body: string): { calls: string[]; replies: string[] }[] {
  if (!body.includes(TITLE)) return [];
  const blocks = findNodes(parseMarkdown(body), 'code').filter(
    ({ node }) => node.lang === 'cli' && node.meta?.startsWith(TITLE),
  );
  return blocks.map(({ node }) => {
    const calls: string[] = [];
    const outputs: string[][] = [];
    for (const { prompt, text } of readSession(node.value)) {
      if (prompt === undefined) outputs.at(-1)?.push(text);
      else if (text.trim() !== '') {
        calls.push(text.trim());
        outputs.push([]);
      }
    }
    return { calls, replies: outputs.map(withoutComments) };
  });
}

/** The author's blank lines and comments stand after the reply. */
function withoutComments(lines: string[]): string {
  const last = lines.findLastIndex((line) => !/^\s*(#|$)/.test(line));
  return lines.slice(0, last + 1).join('\n');
}
