import type { PhrasingContent, RootContent } from 'mdast';

/** Any content as a run of words, for a place that holds no block and no line break, such as a heading. */
export function inOneLine(nodes: RootContent[]): PhrasingContent[] {
  return trimmed(joined(inline(nodes, space)));
}

/** The same for a place that may hold line breaks. None is kept at either end, or after another. */
export function asWords(nodes: RootContent[]): PhrasingContent[] {
  const lineBreak = (): PhrasingContent => ({ type: 'break' });
  const lines: PhrasingContent[][] = [[]];
  for (const node of joined(inline(nodes, lineBreak))) {
    if (node.type === 'break') lines.push([]);
    else lines.at(-1)?.push(node);
  }
  return lines
    .map(trimmed)
    .filter((line) => line.length > 0)
    .flatMap((line, index) => (index === 0 ? line : [lineBreak(), ...line]));
}

function trimmed(line: PhrasingContent[]): PhrasingContent[] {
  const [first, last] = [line[0], line.at(-1)];
  if (first?.type === 'text') first.value = first.value.trimStart();
  if (last?.type === 'text') last.value = last.value.trimEnd();
  return line.filter((node) => node.type !== 'text' || node.value !== '');
}

function space(): PhrasingContent {
  return { type: 'text', value: ' ' };
}

/** Blocks give way to their words, with spaces around. `lineBreak` makes what stands for a line break. */
function inline(nodes: RootContent[], lineBreak: () => PhrasingContent): PhrasingContent[] {
  return nodes.flatMap((node): PhrasingContent[] => {
    switch (node.type) {
      case 'text':
      case 'inlineCode':
        return [{ ...node, value: node.value.replaceAll('\n', ' ') }];
      case 'code':
        return [space(), { type: 'inlineCode', value: node.value.replaceAll('\n', ' ') }, space()];
      case 'break':
        return [lineBreak()];
      case 'image':
      case 'footnoteReference':
        return [node];
      case 'link':
      case 'strong':
      case 'emphasis':
      case 'delete':
        return [{ ...node, children: inline(node.children, lineBreak) }];
      default:
        return 'children' in node ? [space(), ...inline(node.children, lineBreak), space()] : [space()];
    }
  });
}

function joined(nodes: PhrasingContent[]): PhrasingContent[] {
  const line: PhrasingContent[] = [];
  for (const node of nodes) {
    const last = line.at(-1);
    if (node.type === 'text' && last?.type === 'text')
      last.value = (last.value + node.value).replace(/ +/g, ' ');
    else line.push(node);
  }
  return line;
}
