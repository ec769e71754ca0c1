import { commandName } from '../../../model/command.ts';
import { isBar, isWord, type Item, Unreadable } from './items.ts';

/** The command's name, and the items after it in each form. A form starts a line with the name. */
export function splitForms(items: Item[], given?: string): { name: string; forms: Item[][] } {
  const [first] = items;
  if (!isWord(first)) throw new Unreadable(first, "A syntax line starts with the command's name.");
  const lines: Item[][] = [];
  for (const [index, item] of items.entries()) {
    const startsForm = item.indent !== undefined && isWord(item) && item.text === first.text;
    if (index === 0 || (startsForm && !isBar(items[index - 1]))) lines.push([]);
    lines.at(-1)?.push(item);
  }
  const name = given === undefined ? inferName(lines) : commandName(given);
  return { name, forms: lines.map((line) => afterName(line, name)) };
}

/** The first word, and the second if every form has it as a subcommand. */
function inferName(lines: Item[][]): string {
  const subcommands = lines.map(([, second, third]) => {
    if (second?.kind !== 'keyword' || !/^[A-Z]/.test(second.text) || second.text === 'KEY') return '';
    // In `GROUP group` and `ON | OFF` the word is an argument.
    const isArgument = isBar(third) || third?.kind === 'dots' || textOf(third) === second.text;
    return isArgument ? '' : second.text;
  });
  const [subcommand = ''] = new Set(subcommands).size === 1 ? subcommands : [];
  return commandName(`${textOf(lines[0]?.[0])} ${subcommand}`);
}

function afterName(line: Item[], name: string): Item[] {
  let at = 0;
  for (const word of name.split(' ')) {
    // Servers write a subcommand as `client|kill`.
    if (at > 0 && isBar(line[at])) at++;
    if (textOf(line[at++]) !== word) throw new Unreadable(line[0], `The line does not start with ${name}.`);
  }
  // `INCR | INCR key` is a table's row, with the name in a cell of its own.
  if (isBar(line[at]) && textOf(line[at + 1]) === textOf(line[0])) return afterName(line.slice(at + 1), name);
  const rest = line.slice(at);
  const second = rest.find(({ indent }) => indent !== undefined);
  if (isWord(second) && second.indent === 0 && !rest.some(isBar))
    throw new Unreadable(
      second,
      `This line neither starts with ${name} nor is indented to go on from the last.`,
    );
  return rest.length === 1 && textOf(rest[0]) === '-' ? [] : rest;
}

function textOf(item: Item | undefined): string {
  return isWord(item) ? item.text.toUpperCase() : '';
}
