// What other files than a page's own HTML need of its text. The thread that renders the page works it out.
import { argumentNodes, placeholderOf } from '../../grammar/argument-nodes.ts';
import { descriptionsOf } from '../../model/explanation.ts';
import { unique } from '../../text/data.ts';
import type { Body, CommandPage, Page, SectionKind } from '../page-data.ts';
import { packFields } from '../search/fields.ts';
import type { Passage } from '../search/guides.ts';
import { countTerms } from '../search/postings.ts';
import type { Notes } from '../search/reasons.ts';
import type { Analyzer } from '../search/terms.ts';
import { notesOf } from './search/notes.ts';

const PASSAGE = /.{1,3000}(?: |$)|.{1,3000}/gsu;

export interface Digest {
  /** A command's arguments, as its JSON file gives them. */
  descriptions: Record<string, string>;
  notes: Notes;
  /** A guide's, each with the terms of the guide's title, of its heading and of its text. */
  passages: { passage: Passage; terms: string[] }[];
  indexed: Indexed;
}

/** What the index of tasks takes from a page. Terms are as `countTerms` gives them. */
export interface Indexed {
  terms?: Record<'arguments' | 'reply' | 'body', string>;
  /** As `packFields` gives them. */
  fields: string;
}

/** All that `digestOf` reads of a page, with its text first. */
export function digestInputs(page: Page): unknown[] {
  if (page.kind !== 'command') return [page.markdown, page.kind, page.title, page.description];
  const ofLenders = (page.lenders ?? []).flatMap((lender): unknown[] => Object.values(lender));
  return [page.markdown, page.command.name, page.command.arguments, ...ofLenders];
}

export function digestOf(page: Page, body: Body, analyzer: Analyzer): Digest {
  return {
    descriptions: descriptionsOf(body.command?.explanations ?? []),
    notes: notesOf(body),
    passages: page.kind === 'guide' ? passagesOf(page, body, analyzer) : [],
    indexed: {
      terms: page.kind === 'command' ? termsOf(page, body, analyzer) : undefined,
      fields: packFields(body.fields),
    },
  };
}

function termsOf({ command }: CommandPage, body: Body, analyzer: Analyzer): Indexed['terms'] {
  const counted = (texts: (string | undefined)[]): string => countTerms(analyzer.termsOf(texts.join(' ')));
  const words = argumentNodes(command.arguments).flatMap((node) => [
    node.argument.token,
    placeholderOf(node),
  ]);
  const explanations = (body.command?.explanations ?? []).map(({ text }) => text);
  const textsIn = (kinds: SectionKind[]): string[] =>
    body.passages
      .filter(({ kind }) => kinds.includes(kind))
      .map(({ kind, heading, text }) => (kind === 'other' || kind === 'aside' ? `${heading} ${text}` : text));
  return {
    arguments: counted(unique([...words, ...explanations])),
    reply: counted(textsIn(['reply'])),
    body: counted(textsIn(['other', 'aside', 'arguments', 'examples'])),
  };
}

/** A long section is cut into several. */
function passagesOf({ title, description }: Page, body: Body, analyzer: Analyzer): Digest['passages'] {
  const passages = body.passages.flatMap(({ anchor, heading, text, code }, index) => {
    const whole = [index === 0 && description, text, code].filter(Boolean).join(' ');
    return (whole.match(PASSAGE) ?? ['']).map((part): Passage => [anchor, heading, part]);
  });
  return passages.map((passage, index) => {
    const [, heading, text] = passage;
    const fields = [index === 0 ? title : '', heading, text];
    return { passage, terms: fields.map((field) => countTerms(analyzer.termsOf(field))) };
  });
}
