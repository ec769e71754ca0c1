// The part of a server's record by which a call is judged.
import type { Grammar } from '../model/command.ts';
import type { Compatibility } from '../model/compatibility.ts';
import { type Support, supportFinder } from '../model/support.ts';

/** What is recorded of this command on a server. */
export interface ServerTarget {
  support: Support;
  /** It is among the server's `supported`. */
  isListed?: boolean;
  /** The arity that the server lists for a command that was not tested, if it is not the reference's. */
  arity?: number;
  /** Keywords of which the probe could not tell whether the server takes them. */
  unsettled?: string[];
}

export function serverTargets(server: Compatibility): (command: Pick<Grammar, 'name'>) => ServerTarget {
  const supportOf = supportFinder(server);
  const listed = new Set(server.supported);
  const arities = new Map(server.differences.map(({ command, arity }) => [command, arity?.server]));
  return ({ name }) => {
    const support = supportOf({ name });
    return {
      support,
      isListed: listed.has(name),
      arity: support.status === 'untried' ? arities.get(name) : undefined,
      // A comparison with a baseline tries every keyword again.
      unsettled: server.baseline ? undefined : server.options?.[name]?.unknown,
    };
  };
}
