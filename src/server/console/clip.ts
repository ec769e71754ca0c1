import type { TypedReply } from '../resp.ts';

/** About what an item's number and quotes take when it is printed. */
const ITEM_COST = 8;

/** The start of a reply, of about `room` bytes. Printing all of a huge one would use up the memory. */
export function clipReply(whole: TypedReply, room: number): { reply: TypedReply; isClipped: boolean } {
  let isClipped = false;

  function clipList<Item>(items: Item[], clipItem: (item: Item) => Item): Item[] {
    const kept: Item[] = [];
    for (const item of items) {
      if (room <= 0) break;
      kept.push(clipItem(item));
    }
    isClipped ||= kept.length < items.length;
    return kept;
  }

  /** How much of a string of this length is kept. */
  function take(length: number): number {
    const taken = Math.min(length, Math.max(room, ITEM_COST));
    isClipped ||= taken < length;
    room -= taken;
    return taken;
  }

  function clip(reply: TypedReply): TypedReply {
    room -= ITEM_COST;
    if ('bytes' in reply) return { ...reply, bytes: reply.bytes.subarray(0, take(reply.bytes.length)) };
    if ('text' in reply) return { ...reply, text: reply.text.slice(0, take(reply.text.length)) };
    if ('items' in reply) return { ...reply, items: clipList(reply.items, clip) };
    if (reply.type !== 'map') return reply;
    return { ...reply, entries: clipList(reply.entries, ([key, value]) => [clip(key), clip(value)]) };
  }

  const reply = clip(whole);
  return { reply, isClipped };
}
