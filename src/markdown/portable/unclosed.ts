// Writes the end tags that an author forgot. By HTML's own rules, such an element takes in the rest of its page:
//
//     <ul class="a"><li>one          <ul class="a"><li>one
//                              ->    </li></ul>
//     ## Later                       ## Later
import type { Html, Parents, Root, RootContent } from 'mdast';
import { ALLOWED_WITHIN, LIST_ITEMS, LISTS, VOID_TAGS } from '../allowed-html.ts';
import { matchAt } from '../../text/data.ts';
import { applyEdits, type Edit } from '../edits.ts';
import { findNodes } from '../nodes.ts';
import { type Tag, tagsIn, withTagsClosed } from './tags.ts';

const TABLE_PARTS = new Set('caption col colgroup thead tbody tfoot tr th td'.split(' '));
/** These never hold a later section: they are empty, or a heading or their table's end tag closes them. */
const HARMLESS = new Set([...VOID_TAGS, ...ALLOWED_WITHIN.keys(), ...TABLE_PARTS, 'p']);
/** A second of these takes the place of the first, as in `<li>a<li>b`. */
const NEVER_NESTED = new Set([...LIST_ITEMS, 'a', 'nobr']);
const FOLD = 'details';
const START_OF_LINE = /(?<=^[ \t]*)/my;

/** Of a page's tags, the start tags that lack an end tag. An item needs none if its list has one. */
export function neverClosed(tags: Tag[]): Set<Tag> {
  const open: Tag[] = [];
  const openByName = new Map<string, Tag[]>();
  // These were still open at the end tag of an element around them.
  const overrunByName = new Map<string, Tag[]>();
  for (const tag of tags) {
    if (HARMLESS.has(tag.name)) continue;
    if (!tag.isEnd) {
      open.push(tag);
      listIn(openByName, tag).push(tag);
      continue;
    }
    const start = listIn(openByName, tag).pop();
    if (!start) {
      // An end tag may come late, as in `<b><i>a</b></i>`.
      listIn(overrunByName, tag).pop();
      continue;
    }
    for (const inner of open.splice(open.lastIndexOf(start)).slice(1)) {
      listIn(openByName, inner).pop();
      if (!LISTS.has(tag.name) || !LIST_ITEMS.has(inner.name)) listIn(overrunByName, inner).push(inner);
    }
  }
  return new Set([...overrunByName.values(), open].flat());
}

function listIn(byName: Map<string, Tag[]>, { name }: Tag): Tag[] {
  const list = byName.get(name) ?? [];
  byName.set(name, list);
  return list;
}

/**
 * It changes the tree. An element with no end tag ends with whatever it lies in: another element, or Markdown's
 * paragraph, item or quote. At the latest it ends where the next section starts.
 */
export function closeElements(tree: Root): void {
  const tagsOf = new Map<Html, Tag[]>();
  for (const { node } of findNodes(tree, 'html')) {
    node.value = withTagsClosed(node.value);
    tagsOf.set(node, tagsIn(node.value));
  }
  const all = [...tagsOf.values()].flat();
  const unclosed = neverClosed(all);
  if (unclosed.size === 0) return;
  // A table ends with its last part, since a browser would move what follows that to above the table.
  const lastParts = new Set(
    all.filter(
      ({ name, isEnd }, index) =>
        isEnd && TABLE_PARTS.has(name) && !TABLE_PARTS.has(all[index + 1]?.name ?? ''),
    ),
  );

  // The elements around the place that the walk has reached, outermost first.
  const open: Tag[] = [];
  const endTagsOf = (tags: Tag[]): string =>
    tags
      .filter((tag) => unclosed.has(tag))
      .map(({ name }) => `</${name}>`)
      .reverse()
      .join('');

  /** Closes the open elements that end here, and gives their end tags. None ends around one whose own end tag is yet to come. */
  function close(endsHere: (tag: Tag, depth: number) => boolean): string {
    const lastSound = open.findLastIndex((tag) => !unclosed.has(tag));
    const first = open.findIndex((tag, depth) => depth > lastSound && endsHere(tag, depth));
    return first === -1 ? '' : endTagsOf(open.splice(first));
  }
  const closeBefore = (tag: string): string => close(({ name }) => endsBefore(tag, name));
  const closeTable = (): string => {
    const table = open.findLast(({ name }) => name === 'table');
    return close((tag) => tag === table);
  };

  /** Writes end tags into a piece: before a new section, after a table's last part, and before an outer element's end. */
  function follow(piece: Html, isAtTop: boolean): void {
    const edits: Edit[] = [];
    const insert = (at: number, text: string): void => void edits.push({ start: at, end: at, text });
    for (const tag of tagsOf.get(piece) ?? []) {
      const mayStartSection = isAtTop && !tag.isEnd && matchAt(START_OF_LINE, piece.value, tag.offset);
      if (mayStartSection) insert(tag.offset, closeBefore(tag.name));
      if (lastParts.has(tag)) insert(tag.end, closeTable());
      if (HARMLESS.has(tag.name)) continue;
      if (!tag.isEnd) {
        enter(open, tag);
        continue;
      }
      const start = open.findLastIndex((other) => other.name === tag.name && !unclosed.has(other));
      if (start !== -1) insert(tag.offset, endTagsOf(open.splice(start)));
    }
    piece.value = applyEdits(piece.value, edits);
  }

  function walk(parent: Parents): void {
    const depthAtStart = open.length;
    const children: RootContent[] = [];
    const addEndTags = (value: string): void => {
      if (value !== '') children.push({ type: 'html', value });
    };
    for (const node of parent.children) {
      if (parent === tree) addEndTags(closeBefore(tagOf(node)));
      if (node.type === 'html') follow(node, parent === tree);
      else if ('children' in node) walk(node);
      children.push(node);
    }
    // A fold that opens in a paragraph is meant to hold the blocks after it.
    const outlasts = ({ name }: Tag): boolean => name === FOLD && parent.type === 'paragraph';
    addEndTags(close((tag, depth) => depth >= depthAtStart && !outlasts(tag)));
    Object.assign(parent, { children });
  }
  walk(tree);
}

/** Adds an element to those that are open, and takes off the one whose place it takes. */
function enter(open: Tag[], tag: Tag): void {
  const nearest = open.findLastIndex(({ name }) => name === tag.name || !NEVER_NESTED.has(name));
  if (NEVER_NESTED.has(tag.name) && open[nearest]?.name === tag.name) open.splice(nearest, 1);
  open.push(tag);
}

/** Whether a tag starts a new section. A fold may hold subsections and rules, but ends at the next fold. */
function endsBefore(tag: string, element: string): boolean {
  return (element === FOLD ? /^(details|h[12])$/ : /^h[1-6r]$/).test(tag);
}

/** Of the Markdown that may start a section. */
function tagOf(block: RootContent): string {
  if (block.type === 'heading') return `h${block.depth}`;
  return block.type === 'thematicBreak' ? 'hr' : '';
}
