// With no baseline, the reference stands in: its examples, and its complete lists of reply types.
import { quoteWord } from '../../grammar/calls/words.ts';
import type { BehaviourDifference, CommandResult } from '../../model/behaviour.ts';
import type { RespType } from '../../model/replies.ts';
import type { TypedReply } from '../connection.ts';
import { formatReply } from '../reply-format.ts';
import type { Case } from './case.ts';
import { type Expectation, isSuccess, record } from './expectations.ts';
import { ruleFor, settle } from './replies.ts';
import type { Runner, Script } from './runner.ts';
import type { ComparedCommand } from './subject.ts';

const RESP2_TYPES: Partial<Record<TypedReply['type'], RespType>> = {
  status: 'simple-string',
  bulk: 'bulk-string',
  integer: 'integer',
  array: 'array',
};

export async function compareWithReference(
  server: Runner,
  command: ComparedCommand,
  cases: Case[],
): Promise<Omit<CommandResult, 'status'>> {
  const list = command.replyCases?.resp2;
  const documented = list?.isComplete ? list.cases.flatMap(({ type }) => type ?? []) : [];
  const scripts =
    documented.length > 0 ? cases.map((one): Script => ({ ...one, protocol: 2, looks: [] })) : [];
  // References often leave out the nil for a missing key, so a nil shows nothing either way.
  const typed = (await record(server, scripts)).filter(
    ({ outcome }) => isSuccess(outcome) && outcome.reply.type !== 'null',
  );
  const undocumented = typed.find(
    ({ outcome }) => !documented.some((type) => type === RESP2_TYPES[outcome.reply.type]),
  );
  const inExamples = exampleDifferences(command);
  const differences = [
    ...inExamples,
    ...(undocumented ? [typeDifference(undocumented, command, documented)] : []),
  ];
  const hasOwnExamples = command.examples?.every(({ calls }) =>
    calls.some((call) => isCallOf(command, call)),
  );
  return {
    calls: typed.length + inExamples.length + (hasOwnExamples ? (command.replay?.same ?? 0) : 0),
    lacks: command.refused,
    differences: differences.sort((a, b) => a.calls.length - b.calls.length),
  };
}

function exampleDifferences(command: ComparedCommand): BehaviourDifference[] {
  const own = (command.replay?.differs ?? []).filter(({ call }) => isCallOf(command, call));
  return own.map(({ call, expected, actual }) => {
    const calls = command.examples?.find((example) => example.calls.includes(call))?.calls ?? [call];
    const replies = command.examples?.find((example) => example.calls === calls)?.replies ?? [];
    const exact = calls.findIndex((one, index) => one === call && replies[index] === expected);
    const end = exact === -1 ? calls.lastIndexOf(call) : exact;
    return { calls: calls.slice(0, end + 1), protocol: 2, expected, actual };
  });
}

function typeDifference(
  { script, outcome }: Expectation,
  { name }: ComparedCommand,
  documented: RespType[],
): BehaviourDifference {
  return {
    calls: [...script.setup, script.call].map((call) => call.map((text) => quoteWord({ text })).join(' ')),
    protocol: 2,
    expected: `(${[...new Set(documented)].join(' or ').replaceAll('-', ' ')})`,
    actual: formatReply(script.call, settle(outcome.reply, ruleFor(name, script.call))),
  };
}

function isCallOf({ name }: ComparedCommand, call: string): boolean {
  return `${call.toUpperCase()} `.startsWith(`${name} `);
}
