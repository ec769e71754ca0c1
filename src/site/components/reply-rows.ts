import type { ReplyCase, ReplyCases, ReplyList, RespType } from '../../model/replies.ts';
import { capitalised, unique } from '../../text/data.ts';

/** In characters: about two lines for one row, and six in all. */
const LONGEST_ROW = 220;
const LONGEST_LIST = 520;
const MOST_ROWS = 6;
/** The type's name in a text such as "Simple error reply if it is full". */
const OWN_LABEL = /^(?:\w+ ){1,3}reply\b(?: \((?:null|nil)[a-z ]*\))?|^Simple error\b/i;

/** The text follows the label with nothing between them. Rows of one condition are listed under it. */
interface Row {
  condition: string;
  label: string;
  text: string;
}

interface ShownList {
  /** Named only where the protocols differ. */
  protocol?: 'RESP2' | 'RESP3';
  rows: Row[];
  /** The page's own section says more. */
  isAbridged: boolean;
}

/** What the first screen shows of a command's replies. A text is shown whole or not at all. */
export function shownReplies({ resp2, resp3 }: ReplyCases = {}): ShownList[] {
  const [two, three] = [resp2 && shownList(resp2), resp3 && shownList(resp3)];
  if (two && (!three || JSON.stringify(two.rows) === JSON.stringify(three.rows))) return [two];
  const lists: ShownList[] = [];
  if (two) lists.push({ ...two, protocol: 'RESP2' });
  if (three) lists.push({ ...three, protocol: 'RESP3' });
  return lists;
}

function shownList({ cases, isComplete }: ReplyList): ShownList {
  // The types that one statement names share a row.
  const statements = Map.groupBy(cases, ({ type, text, condition }) => `${condition} ${text ?? type}`);
  const all = [...statements.values()].map(rowOf);
  const isFirstOfType = (row: Row): boolean =>
    all.find(({ label, condition }) => label === row.label && condition === row.condition) === row;
  const whole = all.filter((row) => row.text || !row.label || isFirstOfType(row));
  const length = whole.reduce((sum, row) => sum + row.condition.length + row.text.length, 0);
  const fits =
    length <= LONGEST_LIST && whole.length <= MOST_ROWS && whole.every(({ label, text }) => label || text);
  const rows = fits ? whole : [{ condition: '', label: labelOf(cases), text: '' }];
  const lacksText = cases.some(({ text }) => !text || text.length > LONGEST_ROW);
  return {
    rows: rows.filter(({ label, text }) => label || text),
    isAbridged: !isComplete || !fits || lacksText,
  };
}

function rowOf(cases: ReplyCase[]): Row {
  const { text = '', condition: above } = cases[0] ?? {};
  const condition = above ? `${above}: ` : '';
  const label = labelOf(cases);
  if (text === '' || text.length > LONGEST_ROW) return { condition, label, text: '' };
  // Naming only the null of "the value, or nil" would misstate it.
  if (cases.some(({ type }) => !type)) return { condition, label: '', text };
  const first = labelOf(cases.slice(0, 1));
  const opening = ownLabelOf(text, first);
  if (opening === undefined) return { condition, label, text: `: ${text}` };
  return { condition, label: first, text: text.slice(opening.length).replace(/^:(?= (?:of|where|as) )/, '') };
}

/** The words with which a text names its own type, so that the row does not name it twice. */
function ownLabelOf(text: string, label: string): string | undefined {
  const written = OWN_LABEL.exec(text)?.[0] ?? '';
  const words = written.toLowerCase().replace('nil', 'null').replace('simple error', 'error');
  if (words.startsWith(label.toLowerCase()) || (label === 'Null' && words.includes('(null'))) return written;
  return text.startsWith(`${label} `) || text.startsWith(`${label}. `) ? label : undefined;
}

/** Such as "Bulk string or null". */
function labelOf(cases: ReplyCase[]): string {
  const types = unique(cases.flatMap(({ type }): RespType[] => (type ? [type] : [])));
  const isError = (type: RespType): number => Number(type === 'error');
  const names = types.toSorted((a, b) => isError(a) - isError(b)).map((type) => type.replace('-', ' '));
  if (names.length > 0 && cases.some(({ type }) => !type)) names.push('another reply');
  const last = names.pop() ?? '';
  return capitalised(names.length > 0 ? `${names.join(', ')} or ${last}` : last);
}
