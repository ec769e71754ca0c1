import type { Address } from '../address.ts';
import { connect, type Connection, type Reply, serverError } from '../connection.ts';
import type { Sandbox } from '../sandbox.ts';
import type { Setup } from './data-commands.ts';
import { KEYS } from './placeholders.ts';
import WORDS from './words.json' with { type: 'json' };

const CALL_TIMEOUT_MS = 3000;
const MOST_CALLS = 5000;
const UNFIT = new RegExp(WORDS.unfit);

/** A call was taken, or gave an error, or tells nothing: it was not sent or not answered. */
type Answer = { kind: 'taken'; reply: Reply } | { kind: 'error'; message: string } | { kind: 'none' };

/** Where the calls of one command are tried. */
export interface Bench {
  /** Makes the keys anew, and sends the call. */
  attempt: (setup: Setup, call: string[]) => Promise<Answer>;
  /** False once the command has hung, dropped the connection or used up its calls. */
  isOpen: () => boolean;
}

/** Gives each command a bench, all on one connection while that lasts. Every call passes the guard. */
export async function withBenches(
  address: Address,
  refuse: Sandbox['refuse'],
  task: (newBench: () => Promise<Bench>) => Promise<void>,
): Promise<void> {
  let connection: Connection | undefined;

  const newBench = async (): Promise<Bench> => {
    const { send, close } = (connection ??= await connect(address));
    const answers = new Map<string, Answer>();
    const isOpen = (): boolean => connection !== undefined && answers.size < MOST_CALLS;

    const ask = async (setup: Setup, call: string[]): Promise<Answer> => {
      const before = [...KEYS.map((key) => ['DEL', key]), ...setup].filter((one) => !refuse(one));
      let replies: Reply[];
      try {
        replies = await Promise.all([...before, call].map((words) => send(words, CALL_TIMEOUT_MS)));
      } catch {
        close();
        connection = undefined;
        // If the server is gone, and not only this connection, the next one says so.
        return { kind: 'none' };
      }
      const [cleared] = replies;
      if (cleared instanceof Error && UNFIT.test(cleared.message)) {
        const hint = 'Give --probe a server that takes writes to any key.';
        throw serverError(address, `The server cannot be probed: ${cleared.message}`, hint);
      }
      const reply = replies.at(-1) ?? null;
      if (!(reply instanceof Error)) return { kind: 'taken', reply };
      return UNFIT.test(reply.message) ? { kind: 'none' } : { kind: 'error', message: reply.message };
    };

    return {
      isOpen,
      async attempt(setup, call) {
        if (!isOpen() || refuse(call)) return { kind: 'none' };
        const key = JSON.stringify([setup, call]);
        const answer = answers.get(key) ?? (await ask(setup, call));
        answers.set(key, answer);
        return answer;
      },
    };
  };

  try {
    await task(newBench);
  } finally {
    connection?.close();
  }
}
