import type { ReplyCases, ReplyList, RespType } from '../../model/replies.ts';

/** In characters: two lines of one row, and about six lines in all. */
const LONGEST_ROW = 200;
const LONGEST_LIST = 480;
const MOST_ROWS = 6;

interface ShownList {
  /** Named only where the protocols differ. */
  protocol?: 'RESP2' | 'RESP3';
  rows: { label?: string; text?: string }[];
  /** The page's own section says more. */
  isAbridged: boolean;
}

/** What the first screen shows of a command's replies. A text is shown whole or not at all. */
export function shownReplies({ resp2, resp3 }: ReplyCases = {}): ShownList[] {
  const [two, three] = [resp2 && shownList(resp2), resp3 && shownList(resp3)];
  if (two && (!three || JSON.stringify(two) === JSON.stringify(three))) return [two];
  const lists: ShownList[] = [];
  if (two) lists.push({ ...two, protocol: 'RESP2' });
  if (three) lists.push({ ...three, protocol: 'RESP3' });
  return lists;
}

function shownList({ cases, isComplete }: ReplyList): ShownList {
  const short = cases.map(({ type, text }) => ({
    label: type && labelOf(type),
    text: text && text.length <= LONGEST_ROW ? text : undefined,
  }));
  const length = short.reduce((sum, { text }) => sum + (text?.length ?? 0), 0);
  const fits = length <= LONGEST_LIST && short.length <= MOST_ROWS;
  const rows = fits ? short : short.map(({ label }) => ({ label, text: undefined }));
  const distinct = new Map(rows.map((row) => [JSON.stringify(row), row]));
  return {
    rows: [...distinct.values()].filter(({ label, text }) => label ?? text),
    isAbridged: !isComplete || rows.some(({ text }) => !text),
  };
}

/** "Bulk string" for `bulk-string`. */
function labelOf(type: RespType): string {
  return type.charAt(0).toUpperCase() + type.slice(1).replace('-', ' ');
}
