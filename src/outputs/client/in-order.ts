import { isNumeric } from '../../grammar/matcher/values.ts';
import { countOf } from '../../grammar/matcher/word-count.ts';
import { type Argument, isGroup } from '../../model/argument.ts';
import type { Part } from './fields.ts';
import { createNamer } from './names.ts';

/** In `[start] [stop]`, a server would read a lone `stop` as `start`. The builder throws instead. */
export function inOrder(parts: Part[]): Part[] {
  return parts.map((part, index) => {
    const before = parts.slice(0, index);
    const place = before.findLastIndex(({ node }) => wouldSlide(node?.argument, part.node?.argument));
    const [[earlier], [later]] = [before[place]?.fields ?? [], part.fields];
    // Any word between the two keeps them apart.
    const passed = before.slice(place);
    if (!earlier || !later || !passed.every(canBeLeftOut)) return part;
    const nameOf = createNamer('property');
    const [earlierName, laterName] = [nameOf(earlier.name), nameOf(later.name)];
    const message = JSON.stringify(`${laterName} needs ${earlierName} before it.`);
    return {
      ...part,
      words(valueOf) {
        const anyOf = passed.flatMap(({ fields }) => fields.map(valueOf)).join(', ');
        return [`...$needs(${valueOf(later)}, [${anyOf}], ${message})`, ...part.words(valueOf)];
      },
    };
  });
}

function canBeLeftOut({ node, isChoice }: Part): boolean {
  return isChoice ?? node?.argument.optional ?? false;
}

function wouldSlide(earlier: Argument | undefined, later: Argument | undefined): boolean {
  if (!earlier?.optional || !later?.optional) return false;
  const [place, value] = [earlier, later].map(firstBareValue);
  if (!place || !value || (isNumeric(place) && !isNumeric(value))) return false;
  const room = countOf({ ...earlier, optional: false });
  const { least } = countOf({ ...later, optional: false });
  return least >= room.least && least <= room.most;
}

/** The value that an argument starts with, if no keyword comes first. */
function firstBareValue(argument: Argument | undefined): Argument | undefined {
  if (!argument || argument.token !== undefined || argument.type === 'oneof') return undefined;
  return isGroup(argument) ? firstBareValue(argument.arguments[0]) : argument;
}
