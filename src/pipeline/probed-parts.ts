// What a probe tries, with the hashes that tell later whether its record still applies.
import { recordedOutput } from '../markdown/recorded-output.ts';
import type { Argument } from '../model/argument.ts';
import type { Command } from '../model/command.ts';
import type { FinishedReference } from '../model/finished.ts';
import { routeOf } from '../model/urls.ts';
import { hashOfData } from '../system/hash.ts';

export interface PageExamples {
  /** Its route. */
  page: string;
  examples: ReturnType<typeof recordedOutput>;
  hash: string;
}

export function examplesByPage({ commands, guides }: FinishedReference): PageExamples[] {
  return [...commands, ...guides].flatMap((page) => {
    const examples = recordedOutput(page.body);
    return examples.length > 0 ? [{ page: routeOf(page), examples, hash: hashOfData(examples) }] : [];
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
