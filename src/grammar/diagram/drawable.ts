import type { Grammar } from '../../model/command.ts';
import { parseSyntax } from '../syntax/parse.ts';

/** What a diagram may show of a command: nothing of a line that was not read, and no fewer words than the arity needs. */
export function drawableGrammar(command: Grammar): Grammar | undefined {
  const { name, arguments: list, arity = 0, container, syntax } = command;
  if (container) return command;
  if (syntax !== undefined) return undefined;
  const needsMore = list.length === 0 && Math.abs(arity) > name.split(' ').length;
  return needsMore ? parseSyntax(`${name} arguments`, name) : command;
}
