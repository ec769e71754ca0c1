import { type Argument, everyNode, isValue } from '../../model/argument.ts';

/** A keyword, or the name of a value. */
export interface SampleWord {
  text: string;
  isValue: boolean;
}

/** The words after the name in the shortest call, and in the shortest that has each argument once or twice. */
export function sampleCalls(list: Argument[]): SampleWord[][] {
  const samples = [
    list.flatMap((part) => wordsOf(part, undefined, 1)),
    ...everyNode(list).flatMap((target) =>
      (target.multiple ? [1, 2] : [1]).map((times) => list.flatMap((part) => wordsOf(part, target, times))),
    ),
  ];
  return [...new Map(samples.map((words) => [JSON.stringify(words), words])).values()];
}

function wordsOf(argument: Argument, target: Argument | undefined, times: number): SampleWord[] {
  const holdsTarget = (part: Argument): boolean => target !== undefined && everyNode([part]).includes(target);
  if (argument.optional && !holdsTarget(argument)) return [];
  const { token, type, arguments: parts, display, multipleToken } = argument;
  let chosen = type === 'oneof' ? [parts.find(holdsTarget) ?? parts[0] ?? []].flat() : parts;
  // In `ENCODING [A | B]` the brackets often only hold the choice together.
  const [only] = parts;
  if (token !== undefined && parts.length === 1 && only?.type === 'oneof' && !holdsTarget(only))
    chosen = [{ ...only, optional: false }];
  const keyword = token === undefined ? [] : [{ text: token, isValue: false }];
  const body = isValue(argument)
    ? [{ text: display, isValue: true }]
    : chosen.flatMap((part) => wordsOf(part, target, times));
  if (argument !== target || times === 1) return [...keyword, ...body];
  return [...keyword, ...body, ...(multipleToken ? keyword : []), ...body];
}
