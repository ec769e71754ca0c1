// Reshapes the HTML that Markdown has no form for, and that the converter would drop or run together.
import type { Element, ElementContent, Root } from 'hast';
import { LIST_ITEMS, LISTS, MARKS_IN_CODE } from '../allowed-html.ts';
import { withItemsInLists, withOnlyItems, withStyleInsideBlocks } from './misplaced.ts';

/** An item inside one of these is not an item of the list around it. */
const HOLDS_OWN_LISTS = new Set([...LIST_ITEMS, 'blockquote', 'pre', 'table']);
const STRIKES = new Set(['del', 's', 'strike']);
const TABLE_PARTS = new Set(['table', 'caption', 'thead', 'tbody', 'tfoot', 'tr', 'th', 'td']);

interface Around {
  isInList: boolean;
  isInTable: boolean;
  isInCell: boolean;
  isInCode: boolean;
  isStruck: boolean;
}

/** It changes the tree. */
export function reshape(tree: Root): void {
  const reshaped = (node: ElementContent, around: Around): ElementContent[] => {
    const { isInTable, isInCell, isInCode } = around;
    if (node.type !== 'element') return [node];
    const name = node.tagName;
    // A cell holds no blocks, so a table in it can only be its words. So can a row that is in no table.
    if (TABLE_PARTS.has(name) && (isInCell || (!isInTable && name !== 'table'))) node.tagName = 'div';
    const inside = {
      isInList: LISTS.has(name) || (around.isInList && !HOLDS_OWN_LISTS.has(name)),
      isInTable: isInTable || name === 'table',
      isInCell: isInCell || node.tagName === 'td' || node.tagName === 'th',
      isInCode: isInCode || name === 'code' || name === 'pre',
      isStruck: around.isStruck || STRIKES.has(name),
    };
    node.children = allReshaped(node.children, inside);
    if (isInCell && name === 'ol') node.properties.dataInCell = true;
    if (LISTS.has(name)) return withOnlyItems(node);
    const mark = MARKS_IN_CODE.get(name);
    if (mark && node.children.length === 0 && node.properties.id === undefined) return [];
    // Of code only the text is kept, so it must hold the mark.
    if (mark && isInCode) return [text(`${mark}(`), ...node.children, text(')')];
    if (node.tagName === 'table') return reshapedTable(node);
    // Struck twice, a text would open with `~~~~`, which is a fence.
    if (around.isStruck && STRIKES.has(name)) return node.children;
    return withStyleInsideBlocks(node);
  };
  const allReshaped = (nodes: ElementContent[], around: Around): ElementContent[] => {
    const all = nodes.flatMap((node) => reshaped(node, around));
    return around.isInList ? all : withItemsInLists(all);
  };
  const outside = { isInList: false, isInTable: false, isInCell: false, isInCode: false, isStruck: false };
  tree.children = allReshaped(tree.children as ElementContent[], outside);
}

/** A caption becomes a paragraph above. A first row such as `<th>Name<td>alice` is no header, and must not become one. */
function reshapedTable(table: Element): Element[] {
  const parts = elementsOf(table);
  const captions = parts.filter(({ tagName }) => tagName === 'caption');
  table.children = parts.filter(({ tagName }) => tagName !== 'caption');
  const rows = parts.flatMap(elementsOf).filter(({ tagName }) => tagName === 'tr');
  const [firstCells = []] = rows.map(elementsOf);
  const hasHeader =
    parts.some(({ tagName }) => tagName === 'thead') || firstCells.every(({ tagName }) => tagName === 'th');
  if (!hasHeader) for (const cell of rows.flatMap(elementsOf)) cell.tagName = 'td';
  return [...captions.map((caption) => ({ ...caption, tagName: 'div' })), table];
}

function elementsOf({ children }: Element): Element[] {
  return children.filter((child) => child.type === 'element');
}

function text(value: string): ElementContent {
  return { type: 'text', value };
}
