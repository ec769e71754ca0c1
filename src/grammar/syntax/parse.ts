import { type Argument, excessOf } from '../../model/argument.ts';
import { lineAt } from '../../text/data.ts';
import { promptOf } from '../calls/prompt.ts';
import { choiceOf, sequenceOf } from './nodes.ts';
import { argumentsOf } from './parse/build.ts';
import { readCapitals } from './parse/capitals.ts';
import { type Item, Unreadable } from './parse/items.ts';
import { nest } from './parse/nest.ts';
import { foldRepeats, refuseLeftOut } from './parse/repeats.ts';
import { scan } from './parse/scan.ts';
import { splitForms } from './parse/split-forms.ts';

/** Why a line cannot be read, and where in its text, counted from 1. */
export interface SyntaxFault {
  message: string;
  line: number;
  column: number;
}

/** With a fault, it has no arguments and keeps the line as `syntax`, so it prints as written and judges no call. */
export interface ParsedSyntax {
  name: string;
  arguments: Argument[];
  syntax?: string;
  fault?: SyntaxFault;
}

/** Reads a syntax line as people write it. Without `name`, the leading words in capitals are the name. */
export function parseSyntax(line: string, name?: string): ParsedSyntax {
  try {
    const { name: found, forms } = splitForms(itemsOf(line), name);
    forms.forEach(refuseLeftOut);
    const list = joinForms(forms.map((form) => argumentsOf(readCapitals(foldRepeats(form)))));
    const excess = excessOf(list, (argument) => argument.arguments);
    if (excess) throw new Unreadable(undefined, `In this line, ${excess}`);
    return { name: found, arguments: list };
  } catch (error) {
    if (!(error instanceof Unreadable)) throw error;
    const { message, offset } = error;
    const column = offset - line.slice(0, offset).lastIndexOf('\n');
    return {
      name: (name ?? /\S+/.exec(line)?.[0] ?? '').toUpperCase(),
      arguments: [],
      syntax: line,
      fault: { message, line: lineAt(line, offset), column },
    };
  }
}

/** A line's words and brackets. A prompt before a form, a client's or a shell's, is passed over. */
export function itemsOf(line: string): Item[] {
  const rows = line.split('\n');
  const promptIn = (row: string): string => promptOf(row) ?? /^\s*\$ /.exec(row)?.[0] ?? '';
  const prompt = promptIn(rows[0] ?? '');
  // Spaces stand in for it, so that every word keeps its place.
  const blanked = rows.map((row) =>
    row.startsWith(prompt) ? ' '.repeat(prompt.length) + row.slice(prompt.length) : row,
  );
  return nest(scan(blanked.join('\n')));
}

/** Several forms are one choice. */
function joinForms(all: Argument[][]): Argument[] {
  const forms = [...new Map(all.map((form) => [JSON.stringify(form), form])).values()];
  if (forms.length === 1) return forms[0] ?? [];
  const alternatives = forms.filter((form) => form.length > 0).map(sequenceOf);
  const [only] = alternatives;
  const whole = only && alternatives.length === 1 ? only : { ...choiceOf(alternatives), name: 'form' };
  return [{ ...whole, optional: alternatives.length < forms.length }];
}
