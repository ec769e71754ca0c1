import type { Address } from './address.ts';
import KNOWN from './guard/known-commands.json' with { type: 'json' };
import { startsWithOneOf } from './guard/named-calls.ts';

/** A server on which examples may run. */
export interface Sandbox {
  /** Such as "Redis 7.0.15". */
  product: string;
  /** cmdref started it, so nothing on it is anyone else's, and search indexes may be made. */
  isOwn: boolean;
  /** What it declares of each command's behaviour, such as `nondeterministic_output`. */
  hints: Map<string, string[]>;
  /** Why a call may not be sent, if it may not. */
  refuse: (call: string[]) => string | undefined;
  /**
   * Gives a task the address of the server, empty before and after. The task says if it left it stuck.
   * Connect with that very address, and only during the task: it may change between tasks, and a borrowed
   * server is rid only of the keys that were named through it. A task needs no clean-up of its own.
   */
  use: (task: (address: Address) => Promise<{ stuck: boolean }>) => Promise<void>;
  close: () => Promise<void>;
}

/** After these, a connection no longer gives one RESP2 reply for each call. */
const leavesTheProtocol = startsWithOneOf(KNOWN.leaveTheProtocol);

export function refuseEverywhere(call: string[]): string | undefined {
  return leavesTheProtocol(call) ? 'it changes how the connection replies' : undefined;
}
