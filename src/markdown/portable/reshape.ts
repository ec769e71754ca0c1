// Reshapes the HTML that Markdown has no form for, and that the converter would drop or run together.
import type { Element, ElementContent, Root } from 'hast';
import { withItemsInLists, withStyleInsideBlocks } from './misplaced.ts';

const LISTS = new Set(['ol', 'ul']);
/** An item inside one of these is not an item of the list around it. */
const HOLDS_OWN_LISTS = new Set(['li', 'dd', 'dt', 'blockquote']);
const TABLE_PARTS = new Set(['table', 'caption', 'thead', 'tbody', 'tfoot', 'tr', 'th', 'td']);
const MARKS = new Map([
  ['sup', '^'],
  ['sub', '_'],
]);

interface Around {
  isInList: boolean;
  isInTable: boolean;
  isInCell: boolean;
  isInCode: boolean;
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
      isInList: LISTS.has(name) || name === 'dl' || (around.isInList && !HOLDS_OWN_LISTS.has(name)),
      isInTable: isInTable || name === 'table',
      isInCell: isInCell || node.tagName === 'td' || node.tagName === 'th',
      isInCode: isInCode || name === 'code' || name === 'pre',
    };
    node.children = allReshaped(node.children, inside);
    if (LISTS.has(name)) nestStrayLists(node);
    if (isInCell && name === 'ol') node.properties.dataInCell = true;
    const mark = MARKS.get(name);
    if (mark && node.children.length === 0 && node.properties.id === undefined) return [];
    // Of code only the text is kept, so it must hold the mark.
    if (mark && isInCode) return [text(`${mark}(`), ...node.children, text(')')];
    if (node.tagName === 'table') return reshapedTable(node);
    return isInCode ? [node] : withStyleInsideBlocks(node);
  };
  const allReshaped = (nodes: ElementContent[], around: Around): ElementContent[] => {
    const all = nodes.flatMap((node) => reshaped(node, around));
    return around.isInList ? all : withItemsInLists(all);
  };
  const outside = { isInList: false, isInTable: false, isInCell: false, isInCode: false };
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

/** In `<li>a</li><ol>...</ol>`, a browser shows the inner list as a part of the item before it. */
function nestStrayLists(list: Element): void {
  let item: Element | undefined;
  for (const child of elementsOf(list)) {
    if (child.tagName === 'li') item = child;
    if (!item || !LISTS.has(child.tagName)) continue;
    item.children.push(child);
    list.children.splice(list.children.indexOf(child), 1);
  }
}

function elementsOf({ children }: Element): Element[] {
  return children.filter((child) => child.type === 'element');
}

function text(value: string): ElementContent {
  return { type: 'text', value };
}
