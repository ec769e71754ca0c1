import { LIMITS } from '../../../model/limits.ts';
import { matchAt } from '../../../text/data.ts';
import { type Mark, type Spot, Unreadable, type Word } from './items.ts';

export type Piece = Word | Mark;

// A repeat is spelled twice, with brackets and dots, so a line has several pieces for each argument.
const MOST_PIECES = LIMITS.argumentsPerCommand * 8;

const SPACE = /(?:\s|\u200b|\\(?=[ \t]*(?:\r?\n|$)))+/y;
const LETTER = String.raw`(?:[^\s[\]<>(){}|.,"'…\\\u200b]|\.(?!\.)|,(?!\s))`;
const SLOT = String.raw`(?:<[\w-]{1,60}>|\{[\w-]{1,60}\})`;
/** Brackets inside one word: `<ip>:<port>`, `@{field}`, `host[:port]`, `label=(a,b)`. */
const INSIDE = String.raw`(?:(?<=[:=@$#,/.-])${SLOT}|\[[:=@/][^\s[\]|]{1,60}\]|(?<==)\([^\s()]{0,60}\))`;
const WORD = String.raw`(?:${SLOT}(?=[:=@/-])|${LETTER})(?:${LETTER}|${INSIDE}){0,200}`;

/** A word that opens a remark, ends in punctuation, or holds markup. */
const PROSE = /^(#|\/\/|\/\*|--$|:+=|or$|OR:|OPTIONAL:|&$)|[,;:.]$|[`\p{Cc}]|&\w+;/u;

const PATTERNS: [Piece['kind'] | 'word', RegExp][] = [
  ['dots', /\.{2,}|…|(?<=\w)\(s\)/y],
  ['suffix', /(?<=[\])}>])[+*?](?=$|[\s\])}>|])/y],
  ['word', /[-=]>(?=\s)/y],
  ['comma', /,(?=\s)/y],
  ['word', new RegExp(String.raw`"[^"\n\\]{0,100}"|'[^'\n\\]{0,100}'|${WORD}`, 'y')],
  ['open', /[[<({]/y],
  ['close', /[\]>)}]/y],
  ['bar', /\\?\|/y],
];

/** Cuts the text into words and marks. */
export function scan(text: string): Piece[] {
  const pieces: Piece[] = [];
  let offset = 0;
  for (;;) {
    const space = matchAt(SPACE, text, offset)?.[0] ?? '';
    offset += space.length;
    if (offset >= text.length) return pieces;
    const startsLine = space.includes('\n') && !space.includes('\\');
    const indent = startsLine ? space.length - space.lastIndexOf('\n') - 1 : undefined;
    const spot = { offset, glued: space === '', indent };
    if (pieces.length >= MOST_PIECES) throw new Unreadable(spot, 'The line is too long.');
    const [kind, written] = pieceAt(text, spot);
    pieces.push(
      ...(kind === 'word'
        ? wordsOf(written, spot, text[offset - 1] === '<')
        : [{ ...spot, kind, text: written }]),
    );
    offset += written.length;
  }
}

function pieceAt(text: string, spot: Spot): [Piece['kind'] | 'word', string] {
  for (const [kind, pattern] of PATTERNS) {
    const written = matchAt(pattern, text, spot.offset)?.[0];
    if (written !== undefined) return [kind, written];
  }
  throw new Unreadable(spot, `${text[spot.offset]} has no meaning here.`);
}

function wordsOf(text: string, spot: Spot, isInAngles: boolean): Piece[] {
  if (text === '""' || text === "''") return [{ ...spot, kind: 'keyword', text: '' }];
  if (/^["']/.test(text)) return [{ ...spot, kind: 'placeholder', text }];
  const isLabel = isInAngles && /^optional:/i.test(text);
  if (!isLabel && PROSE.test(text) && text !== '#' && text !== '.')
    throw new Unreadable(spot, `"${text}" looks like prose, not syntax.`);
  // `NX/XX` is a choice.
  if (/^[A-Z][\w-]*(\/[A-Z][\w-]*)+$/.test(text) && !/[a-z]/.test(text))
    return text.split(/(\/)/).map((part, index) => ({
      ...(index === 0 ? spot : { offset: spot.offset, glued: true }),
      text: part,
      kind: part === '/' ? 'bar' : 'keyword',
    }));
  return [{ ...spot, kind: kindOfWord(text), text }];
}

export function kindOfWord(text: string): Word['kind'] {
  const hasSmallLetter = /[\p{Ll}\p{Lo}]/u.test(text);
  return hasSmallLetter || /[<{[]/.test(text) ? 'placeholder' : 'keyword';
}
