// Mends the HTML that a browser shows well, but whose nesting Markdown does not allow.
import type { Element, ElementContent } from 'hast';
import { BLOCKS, LIST_ITEMS, LISTS } from '../allowed-html.ts';

/** The elements that become emphasis, code or a link, and so can hold only words. */
const STYLES = new Set('a b code del em i kbd mark q s samp strike strong sub sup tt u var'.split(' '));

/** `<b><p>one</p><p>two</p></b>` becomes `<p><b>one</b></p><p><b>two</b></p>`. Any other element stays as it is. */
export function withStyleInsideBlocks(style: Element): ElementContent[] {
  if (!STYLES.has(style.tagName) || !style.children.some(holdsBlock)) return [style];
  const styled = (nodes: ElementContent[]): ElementContent[] => {
    const result: ElementContent[] = [];
    let words: ElementContent[] = [];
    const endWords = (): void => {
      result.push(...(words.every(isBlank) ? words : [{ ...style, children: words }]));
      words = [];
    };
    for (const node of nodes) {
      if (node.type !== 'element' || !holdsBlock(node)) {
        words.push(node);
        continue;
      }
      endWords();
      // A block of code has no style.
      result.push(node.tagName === 'pre' ? node : { ...node, children: styled(node.children) });
    }
    endWords();
    return result;
  };
  return styled(style.children);
}

/** Puts each run of items in a list. The nodes must not be in one already. */
export function withItemsInLists(nodes: ElementContent[]): ElementContent[] {
  const result: ElementContent[] = [];
  let list: Element | undefined;
  for (const node of nodes) {
    const isItem = node.type === 'element' && LIST_ITEMS.has(node.tagName);
    if (isItem && !list) {
      list = { type: 'element', tagName: 'ul', properties: {}, children: [] };
      result.push(list);
    }
    if (!isItem && !isBlank(node)) list = undefined;
    (list?.children ?? result).push(node);
  }
  return result;
}

/**
 * Whatever stands among a list's items joins the item before it, or else goes above the list:
 *
 *     <ul>a<li>b</li>c</ul>   ->   <div>a</div><ul><li>b<div>c</div></li></ul>
 */
export function withOnlyItems(list: Element): ElementContent[] {
  const items: Element[] = [];
  const above: ElementContent[] = [];
  let strays: ElementContent[] = [];
  const endStrays = (): void => {
    const block: Element = { type: 'element', tagName: 'div', properties: {}, children: strays };
    if (!strays.every(isBlank)) (items.at(-1)?.children ?? above).push(block);
    strays = [];
  };
  const add = (node: ElementContent): void => {
    if (node.type !== 'element' || !holdsItem(node)) return void strays.push(node);
    endStrays();
    if (LIST_ITEMS.has(node.tagName)) items.push(node);
    else node.children.forEach(add);
  };
  list.children.forEach(add);
  endStrays();
  return items.length > 0 ? [...above, { ...list, children: items }] : above;
}

/** An item, or a wrapper around some, as in `<dl><div><dt>`. */
function holdsItem(node: ElementContent): boolean {
  if (node.type !== 'element' || LISTS.has(node.tagName)) return false;
  return LIST_ITEMS.has(node.tagName) || node.children.some(holdsItem);
}

function holdsBlock(node: ElementContent): boolean {
  return node.type === 'element' && (BLOCKS.has(node.tagName) || node.children.some(holdsBlock));
}

function isBlank(node: ElementContent): boolean {
  return node.type === 'comment' || (node.type === 'text' && node.value.trim() === '');
}
