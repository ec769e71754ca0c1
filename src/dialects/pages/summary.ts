import type { PhrasingContent, RootContent, Table } from 'mdast';
import { isUnparsable, parseMarkdown } from '../../markdown/parse.ts';
import { inlineText } from '../../markdown/inline-text.ts';
import { toPlainMarkdown } from '../../markdown/to-plain.ts';
import type { Document } from '../../model/document.ts';
import { labelOf } from './labels.ts';
import { hasName } from './names.ts';

/** Words of a page, and the line of its plain Markdown, from 1, on which they start. */
interface Prose {
  text: string;
  line: number;
}

const LONGEST_SUMMARY = 250;
const SENTENCE_END = /(?<!\b(?:e\.g|i\.e|etc|vs))[.!?](?=\s|$)|。/g;
/** `Time complexity: O(1)`, or `Related commands: GET`. */
const LABEL_AND_VALUE = /^([^:：.`]{2,30})(?::(?:\s+|$)|：\s*)(.*)/s;

/** Openings that stand before what a command does, and do not say it. */
const ASIDES = [
  // "Note that both must exist."
  /^\W*(please )?(note|warning|caution|important|tip|注意)(:|：|!| that\b| -)/i,
  // "Related commands: GET", "See also GET", "See GET."
  /^(related\b|see |(please )?refer to )/i,
  // "Available since 1.2."
  /^((available )?since|(added|introduced|new) in)( \w+){0,2} v?\d/i,
  // "Deprecated in 2.0."
  /^\W*(deprecated|obsolete|experimental|not (yet )?(supported|implemented))(\W*$|[:,]| (in|since|as of)\b)/i,
  // "As of 2.0, this command is regarded as deprecated."
  /^(as (of|per) [^,]+, )?(this|the|it|`|[A-Z]{2})(\S*\s){1,3}(is|was|has been)( \w+){0,2} (deprecated|retired|obsolete)/i,
  // "Use GET instead."
  /^(please )?(use|prefer) .* instead\b|^it can be replaced by /i,
];
/** What is left of a template, a shortcut such as `@return`, or a line with no word. */
const NOT_PROSE = /^(:::|!!!|@|\{\{|<)|^\P{L}*$/u;

/**
 * The sentence that says what a command does, as plain text with backticks, and its line in `page.file`.
 * Only the page's opening is read, or its "Description". There is none if that sentence is too long or not whole.
 */
export function firstSentence(page: Document, name: string): { text: string; line: number } | undefined {
  try {
    // Every generator's callouts become quotes here. The rewrites report the page's faults, once.
    const { text, placeOf } = toPlainMarkdown(page, () => undefined, String);
    const blocks = parseMarkdown(text).children;
    const prose = openingProse(blocks.slice(isOwnTitle(blocks[0], name) ? 1 : 0));
    const sentence = prose && sentenceOf(prose.text);
    if (!sentence || sentence.length > LONGEST_SUMMARY || /[:：]$/.test(sentence)) return undefined;
    if (NOT_PROSE.test(sentence)) return undefined;
    const { file, line = page.line } = placeOf(prose.line - 1);
    return { text: sentence, line: file === page.file ? line : page.line };
  } catch (error) {
    if (isUnparsable(error)) return undefined;
    throw error;
  }
}

/** A title that says more than the name, such as "JAR.FIND (extension)", is still in the text. */
function isOwnTitle(block: RootContent | undefined, name: string): boolean {
  return block?.type === 'heading' && hasName(inlineText(block.children), name);
}

function openingProse(blocks: RootContent[]): Prose | undefined {
  const inTable = blocks.flatMap((block) => (block.type === 'table' ? descriptionRows(block) : []));
  if (inTable.length > 0) return inTable[0];

  const description = blocks.findIndex(opensDescription);
  let isUnderFact = false;
  for (const block of blocks.slice(description + 1)) {
    const title = sectionTitle(block);
    if (title !== undefined) {
      const label = labelOf(title);
      isUnderFact = label === 'complexity' || label === 'since' || label === 'categories' || isAside(title);
      // Any other section, such as "Return", is past the opening.
      if (!isUnderFact && label !== 'description' && label !== 'syntax') return undefined;
    } else if (isUnderFact) {
      isUnderFact = false;
    } else if (block.type === 'list') {
      // A list of facts is passed over. Any other explains details, as does the text after it.
      if (!block.children.every(({ children: [first] }) => first && isFactLine(first))) return undefined;
    } else {
      const prose = proseOf(block);
      if (prose) return prose;
    }
  }
  return undefined;
}

/** The words of a heading, or of a line such as `**Returns:**` that serves as one. */
function sectionTitle(block: RootContent): string | undefined {
  if (block.type !== 'heading' && block.type !== 'paragraph') return undefined;
  const text = inlineText(block.children);
  // A rule right under a sentence makes a heading of it, which its author did not mean.
  if (block.type === 'heading') return text.endsWith('.') ? undefined : text;
  const label = labelOf(LABEL_AND_VALUE.exec(text)?.[1] ?? '');
  if (label === 'part' && !/^notes?\b/i.test(text)) return text;
  return labelOf(text) ? text : undefined;
}

function opensDescription(block: RootContent): boolean {
  return /^((command )?description|(命令)?描述) ?[:：]?$/i.test(sectionTitle(block) ?? '');
}

function descriptionRows({ children: [, ...rows] }: Table): Prose[] {
  return rows.flatMap(({ children: [label, value], position }) =>
    label && value && labelOf(inlineText(label.children)) === 'description'
      ? { text: inlineText(value.children), line: position?.start.line ?? 1 }
      : [],
  );
}

/** A block's prose, unless it is a callout, a fact or an aside. */
function proseOf(block: RootContent): Prose | undefined {
  const paragraph = block.type === 'blockquote' ? block.children[0] : block;
  if (paragraph?.type !== 'paragraph' && paragraph?.type !== 'heading') return undefined;
  const text = inlineText(paragraph.children);
  const line = paragraph.position?.start.line ?? 1;
  const [, label = '', value = ''] = LABEL_AND_VALUE.exec(text) ?? [];
  if (labelOf(label) === 'description') return { text: value, line };
  if (block.type === 'blockquote' && isCalloutTitle(paragraph.children)) return undefined;
  const isOnlyCode = /^(`[^`]*` ?)*$/.test(text);
  return isOnlyCode || isFactLine(paragraph) || isAside(sentenceOf(text)) ? undefined : { text, line };
}

/** `**Careful**` on its own, or `[!NOTE]`. */
function isCalloutTitle(nodes: PhrasingContent[]): boolean {
  return (nodes.length === 1 && nodes[0]?.type === 'strong') || inlineText(nodes).startsWith('[!');
}

/** A label and its value. The label is a known one, or is in bold: `**Flags:** fast`. */
function isFactLine(block: RootContent): boolean {
  if (block.type !== 'paragraph') return false;
  const text = inlineText(block.children);
  const [first] = block.children;
  const bold = first?.type === 'strong' ? inlineText([first]) : undefined;
  if (bold !== undefined && /[:：]/.test(text.slice(bold.length - 1, bold.length + 1))) return true;
  const label = LABEL_AND_VALUE.exec(text)?.[1];
  return label === undefined ? isAside(text) && text === sentenceOf(text) : labelOf(label) !== undefined;
}

function isAside(sentence: string): boolean {
  return ASIDES.some((aside) => aside.test(sentence.slice(0, LONGEST_SUMMARY)));
}

/** A full stop inside code or brackets ends no sentence. */
function sentenceOf(text: string): string {
  for (const { index } of text.slice(0, LONGEST_SUMMARY + 2).matchAll(SENTENCE_END)) {
    const sentence = text.slice(0, index + 1);
    const count = (mark: string): number => sentence.split(mark).length - 1;
    const outsideCode = sentence.replace(/`[^`]*`/g, '');
    if (count('`') % 2 === 0 && !/\([^)]*$/.test(outsideCode)) return sentence;
  }
  return text;
}
