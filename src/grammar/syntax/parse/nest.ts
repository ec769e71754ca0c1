import { LIMITS } from '../../../model/limits.ts';
import { readCommas, strayComma } from './commas.ts';
import { type Group, isWord, type Item, spotOf, Unreadable } from './items.ts';
import { addLabelled } from './labels.ts';
import type { Piece } from './scan.ts';

const CLOSERS: Record<string, string> = { '[': ']', '<': '>', '(': ')', '{': '}' };

/** Pairs the brackets. `<name>` and `{name}` become placeholders, and `+`, `*` and `?` become what they mean. */
export function nest(pieces: Piece[]): Item[] {
  const top: Item[] = [];
  const open: Group[] = [];
  const current = (): Item[] => open.at(-1)?.items ?? top;
  for (const [index, piece] of pieces.entries()) {
    checkSpacing(pieces[index - 1], piece);
    if (piece.kind === 'open') {
      open.push({ ...spotOf(piece), kind: 'group', bracket: piece.text, items: [] });
      if (open.length > LIMITS.argumentLevels)
        throw new Unreadable(piece, `Brackets are nested past the limit of ${LIMITS.argumentLevels} levels.`);
    } else if (piece.kind === 'close') {
      const group = closed(open.pop(), piece);
      if (!addLabelled(current(), group)) current().push(asValue(group));
    } else if (piece.kind === 'comma' && open.length === 0) throw strayComma(pieces[index - 1] ?? piece);
    else if (piece.kind === 'suffix') current().push(withSuffix(current().splice(-1), piece.text));
    else current().push(piece);
  }
  const unclosed = open.at(-1);
  if (unclosed) throw new Unreadable(unclosed, `This ${unclosed.bracket} is never closed.`);
  return top;
}

/** `[NO]SAVE` and `MAX[LEN]` spell one word in two ways, which an argument cannot say. */
function checkSpacing(before: Piece | undefined, piece: Piece): void {
  const joins = isWord(piece) ? before?.kind === 'close' || isWord(before) : false;
  const extendsWord =
    piece.kind === 'open' && isWord(before) && (before.kind === 'keyword' || piece.text === '(');
  if (piece.glued && (joins || extendsWord)) throw new Unreadable(piece, 'A space is missing here.');
}

function closed(group: Group | undefined, closer: Piece): Group {
  if (!group) throw new Unreadable(closer, `This ${closer.text} closes nothing.`);
  if (CLOSERS[group.bracket] !== closer.text)
    throw new Unreadable(group, `This ${group.bracket} is not closed before the next ${closer.text}.`);
  if (group.items.length === 0) throw new Unreadable(group, 'These brackets are empty.');
  return { ...group, items: readCommas(group.items) };
}

function asValue(group: Group): Item {
  const [first] = group.items;
  const namesValue =
    '<{'.includes(group.bracket) && group.items.length === 1 && isWord(first) && first.text !== '';
  return namesValue ? { ...spotOf(group), kind: 'placeholder', text: first.text } : group;
}

function withSuffix(items: Item[], suffix: string): Item {
  const spot = spotOf(items[0]);
  const repeat: Item = { ...spot, kind: 'repeat', items };
  if (suffix === '+') return repeat;
  return { ...spot, kind: 'group', bracket: '[', items: suffix === '*' ? [repeat] : items };
}
