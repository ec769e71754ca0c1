import { matchAt } from '../../text/data.ts';
import { findNodes, type Located } from '../nodes.ts';
import { parseMarkdown } from '../parse.ts';

const LINE = /\n(.*)/y;

/**
 * The end of a fenced block, given the end of its first line. The Markdown parser cannot say: to it, a
 * fence that is indented in a component, or straight under its tag, is no fence.
 */
export function fenceEnd(text: string, from: number, fence: string, prefix: string): number {
  const deepest = prefix.replaceAll('\t', '    ').length + 3;
  let end = from;
  for (let found = matchAt(LINE, text, end); found; found = matchAt(LINE, text, end)) {
    const line = found[1] ?? '';
    if (prefix.includes('>') && !/^\s*>/.test(line)) break;
    end += found[0].length;
    const [, indent = '', marks = ''] = /^([ \t>]*)(`+|~+)\s*$/.exec(line) ?? [];
    if (marks.startsWith(fence) && indent.length <= deepest) break;
  }
  return end;
}

/** The end of the lines under `from` that are indented further than `indent`. */
export function indentedEnd(text: string, from: number, indent: string): number {
  let [end, at] = [from, from];
  for (let found = matchAt(LINE, text, at); found; found = matchAt(LINE, text, at)) {
    const depth = (found[1] ?? '').search(/\S/);
    if (depth !== -1 && depth <= indent.length) break;
    at += found[0].length;
    if (depth !== -1) end = at;
  }
  return end;
}

/** Gives the end of the indented code that an offset lies in. Offsets must come in order. */
export function indentedCodeFinder(text: string): (offset: number) => number | undefined {
  let blocks: Located[] | undefined = /^[ >]*(?: {4}|\t)/m.test(text) ? undefined : [];
  let next = 0;
  return (offset) => {
    blocks ??= findNodes(parseMarkdown(text), 'code').filter(
      ({ start }) => !matchAt(/```|~~~/y, text, start),
    );
    while ((blocks[next]?.end ?? Infinity) <= offset) next++;
    const block = blocks[next];
    return block && block.start <= offset ? block.end : undefined;
  };
}
