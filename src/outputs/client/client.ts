import { argumentNodes } from '../../grammar/argument-nodes.ts';
import { syntaxLine } from '../../grammar/syntax/print.ts';
import { plainText } from '../../markdown/plain-text.ts';
import { isDescribed } from '../../model/command.ts';
import { type Explanation, inShort } from '../../model/explanation.ts';
import type { FinishedCommand } from '../../model/finished.ts';
import { docComment, indented } from './comment.ts';
import { type Field, objectOf, type Part } from './fields.ts';
import { createNamer } from './names.ts';
import { preludeFor } from './prelude.ts';
import { replyType } from './reply-type.ts';
import { partsOf } from './shapes.ts';
import { withoutShorthands } from './shorthands.ts';
import { withoutFullStop } from '../../text/data.ts';

const LONGEST_EXPLANATION = 500;
const LONGEST_LIST = 60;
const LONGEST_SYNTAX = 400;

export interface ClientCommand {
  command: FinishedCommand;
  explanations: Explanation[];
  /** The address of its page. */
  url?: string;
}

/** One TypeScript file with a function for each command. */
export function clientSource(commands: ClientCommand[]): string {
  const namer = createNamer('identifier');
  const functions = commands.map((one) => functionOf(namer(one.command.name), one)).join('\n');
  return `${preludeFor(functions)}\n${functions}`;
}

function functionOf(name: string, { command, explanations, url }: ClientCommand): string {
  const docs = new Map(
    explanations.map(({ id, text }) => [
      id,
      text.length > LONGEST_EXPLANATION ? inShort(text, LONGEST_EXPLANATION) : text,
    ]),
  );
  const isKnown = isDescribed(command) && !command.container;
  const parts = isKnown
    ? partsOf(
        argumentNodes(command.arguments).filter(({ parent }) => !parent),
        docs,
      )
    : [];
  const isOptional = ({ fields }: Part): boolean => fields.some((field) => field.isOptional);
  const options = parts.some(isOptional) ? objectOf(parts.filter(isOptional)) : undefined;
  const namer = createNamer('identifier', ['options']);
  const positional = new Map(
    parts
      .filter((part) => !isOptional(part))
      .flatMap(({ fields }) => fields)
      .map((field) => [field, namer(field.name)]),
  );

  const parameters = [
    ...[...positional].map(([field, own]) => `${own}: ${field.type}`),
    ...(options ? [`options: ${options.type} = {}`] : []),
    ...(isKnown ? [] : ['...words: Value<B>[]']),
  ];
  const valueOf = (field: Field): string => positional.get(field) ?? `options.${options?.nameOf(field)}`;
  const words = [
    command.name
      .split(' ')
      .map((word) => JSON.stringify(word))
      .join(', '),
    ...parts.flatMap((part) => part.words(valueOf)),
    ...(isKnown ? [] : ['...words.map($word<B>)']),
  ];
  const explained = [...positional].flatMap(([{ text }, own]): Tag[] =>
    text ? [['param', `${own} ${text}`]] : [],
  );
  const syntax = syntaxLine(command);
  const comment = docComment(
    [command.summary, syntax.length <= LONGEST_SYNTAX && `\`${syntax}\``],
    [...explained, ...tagsOf(command, url)],
  );
  const returned = `Built<B, ${replyType(command.replyCases?.resp2)}>`;
  const headOf = (list: string[]): string =>
    `export function ${name}<B extends Word = never>(${listed(list)}): ${returned}`;
  const body = ` {\n${indented(`return [${listed(words)}];`)}\n}\n`;
  if (parameters.every((one) => one === withoutShorthands(one))) return comment + headOf(parameters) + body;

  // `Parameters<typeof hset>` reads the last overload. Programs index and map what it gives, so that has arrays only.
  const declared = parameters.map((one) => one.replace(/^options(: .*) = \{\}$/s, 'options?$1'));
  const overloads = [declared, declared.map(withoutShorthands)].map((list) => `${comment}${headOf(list)};\n`);
  return overloads.join('') + headOf(parameters) + body;
}

type Tag = [tag: string, text: string];

function tagsOf(
  { since, deprecated, deprecatedSince, replacedBy }: FinishedCommand,
  url: string | undefined,
): Tag[] {
  const tags: Tag[] = [];
  const reason = [
    deprecatedSince && `Since ${deprecatedSince}.`,
    replacedBy && `Use ${withoutFullStop(plainText(replacedBy))}.`,
  ];
  if (since) tags.push(['since', since]);
  if (deprecated) tags.push(['deprecated', reason.filter(Boolean).join(' ')]);
  if (url) tags.push(['see', url]);
  return tags;
}

/** On one line if that is short, and else one to a line. */
function listed(items: string[]): string {
  const line = items.join(', ');
  return line.length <= LONGEST_LIST && !line.includes('\n')
    ? line
    : `\n${indented(items.map((item) => `${item},\n`).join(''))}`;
}
