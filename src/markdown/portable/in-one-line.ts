import type { PhrasingContent, RootContent } from 'mdast';

/** Any content as a run of words, for a place that holds no block and no line break, such as a table's cell. */
export function inOneLine(nodes: RootContent[]): PhrasingContent[] {
  const line = joined(nodes.flatMap(inline));
  const [first, last] = [line[0], line.at(-1)];
  if (first?.type === 'text') first.value = first.value.trimStart();
  if (last?.type === 'text') last.value = last.value.trimEnd();
  return line.filter((node) => node.type !== 'text' || node.value !== '');
}

function inline(node: RootContent): PhrasingContent[] {
  const space = (): PhrasingContent => ({ type: 'text', value: ' ' });
  switch (node.type) {
    case 'text':
    case 'inlineCode':
      return [{ ...node, value: node.value.replaceAll('\n', ' ') }];
    case 'code':
      return [space(), { type: 'inlineCode', value: node.value.replaceAll('\n', ' ') }, space()];
    case 'image':
    case 'footnoteReference':
      return [node];
    case 'link':
    case 'strong':
    case 'emphasis':
    case 'delete':
      return [{ ...node, children: node.children.flatMap(inline) }];
    default:
      return 'children' in node ? [space(), ...node.children.flatMap(inline), space()] : [space()];
  }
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
