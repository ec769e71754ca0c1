import { isNumeric } from '../../grammar/matcher/values.ts';
import { type Argument, isGroup } from '../../model/argument.ts';
import type { Part } from './fields.ts';

/** In `[start] [stop]`, a server would read a lone `stop` as `start`. The builder throws instead. */
export function inOrder(parts: Part[]): Part[] {
  return parts.map((part, index) => {
    const before = parts[index - 1];
    const [[earlier], [later]] = [before?.fields ?? [], part.fields];
    if (!earlier || !later || !wouldSlide(before?.node?.argument, part.node?.argument)) return part;
    const message = JSON.stringify(`${later.name} needs ${earlier.name} before it.`);
    return {
      ...part,
      words: (valueOf) => [
        `...$needs(${valueOf(later)}, ${valueOf(earlier)}, ${message})`,
        ...part.words(valueOf),
      ],
    };
  });
}

function wouldSlide(earlier: Argument | undefined, later: Argument | undefined): boolean {
  const isBare = (argument: Argument | undefined): argument is Argument =>
    argument !== undefined && argument.optional && argument.token === undefined && !isGroup(argument);
  return isBare(earlier) && isBare(later) && (!isNumeric(earlier) || isNumeric(later));
}
