import type { Document, WrittenSyntax } from '../../model/document.ts';
import type { Form } from './forms.ts';

export interface Reasoned {
  id: string;
  reason: string;
}

/** These two lines come with the name, so the rules that took the name have chosen them. */
export const HEADING_SYNTAX: Reasoned = {
  id: 'syntax-in-heading',
  reason: 'The heading has the arguments after the name.',
};
export const ROW_SYNTAX: Reasoned = {
  id: 'syntax-in-row',
  reason: 'It stands with the name, in its row or its block.',
};

/** A line of a page's text as the model keeps it: with its place in the file, and why it was chosen. */
export function writtenSyntax(
  page: Document,
  { text, row, column, rule }: Form & { rule: Reasoned },
): WrittenSyntax {
  return { text, line: page.line + row, column, chosenBy: { rule: rule.id, reason: rule.reason } };
}
