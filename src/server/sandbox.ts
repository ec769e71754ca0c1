import type { Address } from './address.ts';
import KNOWN from './guard/known-commands.json' with { type: 'json' };
import { startsWithOneOf } from './guard/named-calls.ts';

/** A server on which examples may run. */
export interface Sandbox {
  /** Such as "Redis 7.0.15". */
  product: string;
  /** What it declares of each command's behaviour, such as `nondeterministic_output`. */
  hints: Map<string, string[]>;
  /** Why a call may not be sent, if it may not. */
  refuse: (call: string[]) => string | undefined;
  /** Gives a task the address of the server, empty before and after. The task says if it left it stuck. */
  use: (task: (address: Address) => Promise<{ stuck: boolean }>) => Promise<void>;
  close: () => Promise<void>;
}

/** After these, a connection no longer gives one RESP2 reply for each call. */
const leavesTheProtocol = startsWithOneOf(KNOWN.leaveTheProtocol);

export function refuseEverywhere(call: string[]): string | undefined {
  return leavesTheProtocol(call) ? 'it changes how the connection replies' : undefined;
}
