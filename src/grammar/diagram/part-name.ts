import { type Argument, isGroup } from '../../model/argument.ts';

/** A longer name would not fit a box on a phone. */
const LONGEST_NAME = 22;
/** Words that metadata adds to a name only to tell its shape, as in `get-block`. */
const SHAPE_WORDS = new Set(['block', 'oneof', 'token', 'selector']);

/** What a diagram calls a group that it draws apart: "REDUCE clause", "KNN or RANGE", "write operation". */
export function partName(group: Argument): string {
  if (group.token) return `${group.token} arguments`;
  const names = [keywordName(group), plainName(group)];
  return names.find((name) => name && name.length <= LONGEST_NAME) ?? 'options';
}

function keywordName(group: Argument): string | undefined {
  if (group.type === 'block') return openingKeyword(group)?.concat(' clause');
  const keywords = group.arguments.map(openingKeyword);
  return keywords.every(Boolean) ? keywords.join(' or ') : undefined;
}

/** The keyword that an argument always starts with, if there is one. */
function openingKeyword({ token, type, arguments: [first] }: Argument): string | undefined {
  if (token) return token;
  return type === 'block' && first && !first.optional ? openingKeyword(first) : undefined;
}

/** The group's own name as words. It must not read like one of the boxes inside. */
function plainName(group: Argument): string | undefined {
  const words = group.name.toLowerCase().split(/[-_\s]+/);
  const name = words.filter((word) => !SHAPE_WORDS.has(word)).join(' ');
  const hasLabel = (part: Argument): boolean =>
    part.token?.toLowerCase() === name ||
    (isGroup(part) ? part.arguments.some(hasLabel) : part.display.toLowerCase() === name);
  return group.arguments.some(hasLabel) ? `${name} options` : name;
}
