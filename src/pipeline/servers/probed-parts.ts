// What a probe tries, with the hashes that tell later whether its record still applies.
import type { Argument } from '../../model/argument.ts';
import type { Command } from '../../model/command.ts';
import type { FinishedReference } from '../../model/finished.ts';
import type { Shown } from '../../model/example.ts';
import { hashOfData } from '../../system/hash.ts';
import { examplesByPage } from './page-examples.ts';

export interface PageExamples {
  /** Its route. */
  page: string;
  examples: Shown[];
  hash: string;
}

/** The pages that show replies, recorded or pasted. */
export function replayedPages(reference: FinishedReference): PageExamples[] {
  return [...examplesByPage(reference)].flatMap(([page, all]) => {
    const examples = all.filter(({ kind }) => kind !== 'calls');
    const hash = hashOfData(examples.map(({ calls, replies }) => ({ calls, replies })));
    return examples.length > 0 ? [{ page, examples, hash }] : [];
  });
}

/** It is stored, so it covers only what decides the form of a call: not names, summaries or versions. */
export function grammarHash(command: Command): string {
  const formOf = ({ type, token, optional, multiple, arguments: parts }: Argument): unknown[] => [
    type,
    token ?? null,
    optional,
    multiple,
    parts.map(formOf),
  ];
  return hashOfData(command.arguments.map(formOf));
}
