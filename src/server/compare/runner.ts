// Sends cases to one server.
import { setTimeout as sleep } from 'node:timers/promises';
import {
  connect,
  type Connection,
  type Protocol,
  serverError,
  speaksResp3,
  type TypedReply,
} from '../connection.ts';
import { KEYS } from '../probe/placeholders.ts';
import WORDS from '../probe/words.json' with { type: 'json' };
import type { Sandbox } from '../sandbox.ts';
import type { Case } from './case.ts';

const CALL_TIMEOUT_MS = 5000;
const SCRIPTS_PER_BATCH = 200;
const UNFIT = new RegExp(WORDS.unfit);

/** Some servers keep a trace of an emptied key that DEL alone does not remove, so each is overwritten first. */
const CLEAR = [
  ['MSET', ...KEYS.flatMap((key) => [key, '0'])],
  ['DEL', ...KEYS],
];
/** Stands for a reply that never came. */
const LOST: TypedReply = { type: 'error', text: 'no reply' };

/** Nothing for a call that the guard refused. */
type Answer = TypedReply | undefined;
type Answers = [setup: Answer[], reply: Answer, looks: Answer[], otherDatabase: Answer[]];

/** A call that looks at a key after a case's own call. */
export interface Look {
  call: string[];
  isInOtherDatabase: boolean;
}

/** A case with all that is sent for it. */
export interface Script extends Case {
  protocol: Protocol;
  looks: Look[];
  /** It changes nothing, so the next script with the same set-up can use its keys. */
  onlyReads?: boolean;
}

export interface Outcome {
  /** Whether each call of the set-up was taken. */
  prepared: boolean;
  reply: TypedReply;
  /** One for each look, unless the guard refused it. */
  looks: (TypedReply | undefined)[];
}

export interface Runner {
  sandbox: Sandbox;
  speaksResp3: boolean;
  /** An outcome for each script that the guard allows and that is answered. A pause comes before and after the call. */
  run: (scripts: Script[], pauseMs?: number) => Promise<(Outcome | undefined)[]>;
  /** The scripts that got no reply. After one, the rest of that run is not sent. */
  unanswered: Script[];
}

/** Whether a script ran, on the keys that it was meant to have. */
export function isPrepared(outcome: Outcome | undefined): outcome is Outcome {
  return outcome?.prepared === true;
}

export async function withRunner(sandbox: Sandbox, task: (runner: Runner) => Promise<void>): Promise<void> {
  await sandbox.use(async (address) => {
    const connections = new Map<Protocol, Connection>();
    const unanswered: Script[] = [];
    const closeAll = (): void => {
      for (const { close } of connections.values()) close();
      connections.clear();
    };

    const runBatch = async (
      batch: Script[],
      protocol: Protocol,
      pauseMs: number,
    ): Promise<(Outcome | undefined)[]> => {
      const connection = connections.get(protocol) ?? (await connect(address, protocol));
      connections.set(protocol, connection);
      const answers = await sendAll(connection, sandbox, batch, pauseMs);
      const lost = batch[answers.findIndex((one) => one.flat().includes(LOST))];
      if (lost) {
        unanswered.push(lost);
        closeAll();
        const again = await connect(address).catch(() => {
          throw serverError(address, `The server stopped answering at or just after: ${lost.call.join(' ')}`);
        });
        connections.set(2, again);
      }
      return answers.map(outcomeOf);
    };

    const run: Runner['run'] = async (scripts, pauseMs = 0) => {
      const outcomes = new Map<Script, Outcome | undefined>();
      const lostBefore = unanswered.length;
      const size = pauseMs > 0 ? 1 : SCRIPTS_PER_BATCH;
      const allowed = scripts.filter((script) => isAllowed(sandbox, script));
      for (const [protocol, own] of Map.groupBy(allowed, (script) => script.protocol)) {
        for (let start = 0; start < own.length && unanswered.length === lostBefore; start += size) {
          const batch = own.slice(start, start + size);
          const results = await runBatch(batch, protocol, pauseMs);
          for (const [index, script] of batch.entries()) outcomes.set(script, results[index]);
        }
      }
      return scripts.map((script) => outcomes.get(script));
    };

    try {
      await task({ sandbox, run, unanswered, speaksResp3: await speaksResp3(address) });
    } finally {
      closeAll();
    }
    return { stuck: unanswered.length > 0 };
  });
}

function isAllowed({ refuse }: Sandbox, { setup, call, database }: Script): boolean {
  const selects = database === undefined ? [] : [['SELECT', database]];
  return ![...setup, call, ...selects].some((words) => refuse(words));
}

/**
 * Writes the calls of a batch without waiting for their replies, except after a call that may block:
 * some servers do not read on in a pipeline once such a call has timed out.
 */
async function sendAll(
  { sendTyped, close }: Connection,
  { refuse }: Sandbox,
  batch: Script[],
  pauseMs: number,
): Promise<Answers[]> {
  // Replies come in order, so once one is lost the rest need not be waited for.
  const giveUp = (): Answer => {
    close();
    return LOST;
  };
  const send = (call: string[]): Promise<Answer> =>
    refuse(call) ? Promise.resolve(undefined) : sendTyped(call, CALL_TIMEOUT_MS).catch(giveUp);
  const sendEach = (calls: string[][]): Promise<Answer[]> => Promise.all(calls.map(send));
  const pending: Promise<Answers>[] = [];
  let setup = sendEach([]);
  for (const [index, script] of batch.entries()) {
    const previous = batch[index - 1];
    const hasKeys = previous?.onlyReads && JSON.stringify(previous.setup) === JSON.stringify(script.setup);
    if (!hasKeys) setup = sendEach([...CLEAR, ...script.setup]);
    if (pauseMs > 0) await setup.then(() => sleep(pauseMs));
    const reply = send(script.call);
    if (script.mayWait) await reply;
    if (pauseMs > 0) await reply.then(() => sleep(pauseMs));

    const { looks, database } = script;
    const callsIn = (isOther: boolean): string[][] =>
      looks.filter((look) => look.isInOtherDatabase === isOther).map((look) => look.call);
    const visit =
      database === undefined ? [] : [['SELECT', database], ...callsIn(true), ...CLEAR, ['SELECT', '0']];
    pending.push(Promise.all([setup, reply, sendEach(callsIn(false)), sendEach(visit)]));
  }
  return Promise.all(pending);
}

function outcomeOf([setup, reply, here, visit]: Answers): Outcome | undefined {
  if (!reply || [...setup, reply, ...here, ...visit].includes(LOST)) return undefined;
  if (reply.type === 'error' && UNFIT.test(reply.text)) return undefined;
  // The visit opens with SELECT, and ends by clearing the keys and selecting 0 again.
  const [selected, ...there] = visit.slice(0, -CLEAR.length - 1);
  return {
    prepared: setup.slice(CLEAR.length).every((one) => one?.type !== 'error'),
    reply,
    looks: [...here, ...(selected?.type === 'error' ? [] : there)],
  };
}
