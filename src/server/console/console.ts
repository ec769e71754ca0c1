import pLimit from 'p-limit';
import type { ConsoleRequest, ConsoleResult } from '../../model/console.ts';
import type { Address } from '../address.ts';
import { withConnection } from '../connection.ts';
import type { Sandbox } from '../sandbox.ts';
import { sendCalls } from './send-calls.ts';

const PING_TIMEOUT_MS = 1000;
const REPLACED = 'The server was stuck or had stopped. It is replaced, and its keys are gone.';

/** A server whose keys last from run to run. Runs take turns, and each has a new connection. */
export interface Console {
  run: (request: ConsoleRequest) => Promise<ConsoleResult>;
  /** Removes every key, script and index. */
  reset: () => Promise<void>;
  close: () => Promise<void>;
}

/** One task of the sandbox, kept open. Ending it empties the server, or replaces one that is stuck. */
interface Lease {
  address: Address;
  end: (outcome: { stuck: boolean }) => Promise<void>;
}

/** Takes over the sandbox, and closes it in the end. */
export function createConsole(sandbox: Sandbox): Console {
  const inTurn = pLimit(1);
  let lease: Lease | undefined;
  let isClosed = false;

  async function endLease(stuck: boolean): Promise<void> {
    const ending = lease;
    lease = undefined;
    await ending?.end({ stuck });
  }

  /** Says whether it did. A server that only had a client blocked still answers, and keeps its keys. */
  async function dropIfStuck(): Promise<boolean> {
    if (!lease || (await answers(lease.address))) return false;
    await endLease(true);
    return true;
  }

  async function run(request: ConsoleRequest): Promise<ConsoleResult> {
    if (isClosed) throw new Error('The console is closed.');
    const wasStuck = await dropIfStuck();
    lease ??= await leaseOf(sandbox);
    const result = await withConnection(lease.address, (connection) =>
      sendCalls(connection, request, sandbox),
    );
    const isStuck = await dropIfStuck();
    return wasStuck || isStuck ? { ...result, notes: [...result.notes, REPLACED] } : result;
  }

  return {
    run: (request) => inTurn(run, request),
    reset: () => inTurn(endLease, false),
    close() {
      isClosed = true;
      return inTurn(() => endLease(true).then(sandbox.close));
    },
  };
}

function leaseOf(sandbox: Sandbox): Promise<Lease> {
  return new Promise((resolve, reject) => {
    const { promise: outcome, resolve: endTask } = Promise.withResolvers<{ stuck: boolean }>();
    const end: Lease['end'] = (how) => {
      endTask(how);
      return used;
    };
    const used = sandbox.use((address) => {
      resolve({ address, end });
      return outcome;
    });
    used.catch(reject);
  });
}

async function answers(address: Address): Promise<boolean> {
  const ping = withConnection(address, ({ send }) => send(['PING'], PING_TIMEOUT_MS));
  return (await ping.catch(() => undefined)) === 'PONG';
}
