import { labelledLine, labelOf } from '../pages/labels.ts';
import { leadingName, subjectOf } from '../pages/names.ts';
import { type Block, blocksUnder, type Span } from '../pages/outline.ts';
import { hasNotation, readsAsSyntax, takesKey } from './call-or-syntax.ts';
import { type Form, formIn, formOnLines, type Opens } from './forms.ts';

/** The text of one command, and how to tell a line that starts with its name. */
interface Area {
  lines: string[];
  blocks: Block[];
  opens: Opens;
}

export interface SyntaxRule {
  id: string;
  reason: string;
  /** The page itself calls the line its syntax. */
  isLabelled: boolean;
  find: (area: Area) => Form | undefined;
  /** Texts about JAR.PUT in which the rule does, and does not, choose the line. They run as tests. */
  examples: { yes: string[]; no: string[] };
}

export interface FoundSyntax extends Form {
  rule: Pick<SyntaxRule, 'id' | 'reason' | 'isLabelled'>;
}

/** So many blocks after a label may be forms of the command. */
const MOST_FORMS = 9;
/** A paragraph in backticks is the syntax only this near the top. */
const OPENING_BLOCKS = 3;
const ANNOUNCES_EXAMPLE = /\b(examples?|e\.g\.|for instance|like|such as|following|calling)\b/i;
const ANNOUNCES_SYNTAX = /\b(syntax|format|usage)\b/i;
/** A second line, or a link. */
const NOT_ONE_PLAIN_LINE = /\n|\][([]/;
/** A bracket, dots, or `key` and one word at most. "POUR key must exist" ends as a sentence does. */
const ENDS_AS_SYNTAX = /([\]>]|\.\.\.|\bkey( \w+)?)$/;
/** `[.FAST]` of `POUR[.FAST] key`. It makes a second name, and is no argument. */
const NAME_SUFFIX = /(?<=^\S+)\[\.\w+\]/;

/** The first rule that finds a line wins. */
export const SYNTAX_RULES: SyntaxRule[] = [
  {
    id: 'labelled-syntax',
    reason: 'A heading or a label such as "Syntax" introduces it.',
    isLabelled: true,
    find: labelledForm,
    examples: {
      yes: ['## Syntax\n\n    JAR.PUT key item', '**Usage:** `JAR.PUT key item`'],
      no: ['## Usage\n\n    JAR.PUT jar:1 "plum"', '## Examples\n\nSyntax: `JAR.PUT key`'],
    },
  },
  {
    id: 'syntax-in-subheading',
    reason: 'The first heading under the name repeats the name with arguments.',
    isLabelled: true,
    find: formInSubheading,
    examples: {
      yes: ['#### JAR.PUT key [item]', '#### JAR.PUT[.FAST] key "item"'],
      no: ['#### JAR.PUT in a script', '#### JAR.PUT'],
    },
  },
  {
    id: 'first-code',
    reason: 'The first code in its text starts with the name, and has no real values.',
    isLabelled: false,
    find: firstCode,
    examples: {
      yes: ['Fills a jar.\n\n    JAR.PUT key item', '    JAR.PUT id x y', '`JAR.PUT key [item]`'],
      no: [
        '    JAR.PUT myjar plum',
        'For example:\n\n    JAR.PUT jar item',
        '    JAR.PUT a 5\n            | +- how many',
      ],
    },
  },
  {
    id: 'opening-line',
    reason: 'Its text opens with a line that has the name and a key, and is no sentence.',
    isLabelled: false,
    find: openingLine,
    examples: {
      yes: ['> JAR.PUT key item size\n> Complexity: O(1)', '**JAR.PUT** _key_ [item]\n\nFills a jar.'],
      no: [
        '> JAR.PUT myjar plum',
        'JAR.PUT key is the way to fill a jar.',
        '**JAR.PUT key** fills any jar',
        '> JAR.PUT [deprecated]',
        '> JAR.PUT key must exist',
        'JAR.PUT key fills [jars][list]',
      ],
    },
  },
];

/** The syntax line in some blocks of a text, if any. `opens` tells whether a line has the name. */
export function findSyntax(lines: string[], blocks: Block[], opens: Opens): FoundSyntax | undefined {
  for (const { id, reason, isLabelled, find } of SYNTAX_RULES) {
    const form = find({ lines, blocks, opens });
    if (form) return { ...form, rule: { id, reason, isLabelled } };
  }
  return undefined;
}

function labelledForm(area: Area): Form | undefined {
  const { blocks } = area;
  for (const [index, block] of blocks.entries()) {
    const label = block.kind === 'heading' ? labelOf(block.text) : undefined;
    // A later heading in capitals is another command's, or an option's.
    const startsAnother = index > 0 && block.depth > 0 && !label && leadingName(block.text) !== undefined;
    if (label === 'examples' || startsAnother) break;
    const form =
      label === 'syntax'
        ? underLabel(block, blocksUnder(blocks, index), area)
        : afterLabel(block, index, area);
    if (!form) continue;
    // "Usage" heads examples as often as syntax.
    const isUsage = /^\W*(command )?usage/im.test(block.text);
    if (!isUsage || readsAsSyntax(form.text)) return form;
  }
  return undefined;
}

/** Blocks in a row are forms of one command. A sentence may come before the first. */
function underLabel(label: Span, blocks: Block[], { lines, opens }: Area): Form | undefined {
  const run: Form[] = [];
  let kind: Block['kind'] | undefined;
  for (const block of blocks) {
    const form = formIn(block, lines, opens);
    if (kind !== undefined && (!form || block.kind !== kind)) break;
    if (!form) continue;
    run.push(form);
    kind = block.kind;
  }
  const [first] = run;
  const text = run.map((form) => form.text).join('\n');
  return first && { ...first, text, spans: [label, ...run.flatMap(({ spans }) => spans)] };
}

/** A label in a paragraph, list, quote or table, with the syntax on its line or in the next block. */
function afterLabel(block: Block, index: number, area: Area): Form | undefined {
  const { lines, blocks, opens } = area;
  if (block.kind === 'code' || block.kind === 'heading') return undefined;
  for (let row = block.from; row < block.to; row++) {
    const { label, value = '' } = labelledLine(lines[row] ?? '') ?? {};
    if (label !== 'syntax') continue;
    const own = { from: row, to: row + 1 };
    if (value !== '') return formOnLines(own, lines, [value], opens);
    if (row + 1 === block.to) {
      const next = blocks.slice(index + 1, index + 1 + MOST_FORMS);
      return next[0] && formIn(next[0], lines, opens) && underLabel(own, next, area);
    }
    const form = formIn({ ...block, from: row + 1 }, lines, opens);
    return form && { ...form, spans: [own, ...form.spans] };
  }
  return undefined;
}

function formInSubheading({ lines, blocks, opens }: Area): Form | undefined {
  const heading = blocks.slice(0, OPENING_BLOCKS).find(({ kind }) => kind === 'heading');
  if (!heading || !opens(heading.text)) return undefined;
  const text = heading.text.replace(NAME_SUFFIX, '');
  if (!hasNotation(subjectOf(heading.text)) && !takesKey(text)) return undefined;
  const column = (lines[heading.from] ?? '').search(/\w/) + 1;
  // With a suffix, the heading says more than the syntax will, so it stays.
  return { text, row: heading.from, column, spans: text === heading.text ? [heading] : [] };
}

function openingLine({ lines, blocks, opens }: Area): Form | undefined {
  const block = blocks.find(({ kind }) => kind !== 'markup');
  const isText = block?.kind === 'blockquote' || (block?.kind === 'paragraph' && block.style !== 'code');
  const form = block && isText ? formIn(block, lines, opens) : undefined;
  // Nothing marks it as code, so it must be one line that could be nothing else.
  if (!form || NOT_ONE_PLAIN_LINE.test(form.text) || !takesKey(form.text)) return undefined;
  const hasFactBelow = block?.to !== form.spans[0]?.to;
  const isWhole = ENDS_AS_SYNTAX.test(form.text) || hasFactBelow;
  return isWhole && readsAsSyntax(form.text) ? form : undefined;
}

function firstCode({ lines, blocks, opens }: Area): Form | undefined {
  const index = blocks.findIndex(
    ({ kind, style }, at) =>
      kind === 'code' || (at < OPENING_BLOCKS && kind === 'paragraph' && style === 'code'),
  );
  const [before, block] = [blocks.slice(0, index), blocks[index]];
  const isInLead = before.every(({ kind, text }) => kind !== 'heading' || labelOf(text) === 'description');
  const form = block && isInLead ? formIn(block, lines, opens) : undefined;
  if (!form || !readsAsSyntax(form.text)) return undefined;
  const introduction = before.findLast(({ kind }) => kind === 'paragraph')?.text.slice(-80) ?? '';
  const leadsIn = /[:,]$/.test(introduction) && !ANNOUNCES_SYNTAX.test(introduction);
  const isAnnounced = leadsIn || ANNOUNCES_EXAMPLE.test(introduction);
  return isAnnounced && !hasNotation(form.text) ? undefined : { ...form, isInSentence: leadsIn };
}
