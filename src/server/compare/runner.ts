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
import type { Case } from './cases.ts';

const CALL_TIMEOUT_MS = 10_000;
const SCRIPTS_PER_BATCH = 60;
const UNFIT = new RegExp(WORDS.unfit);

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
  prepared: boolean[];
  reply: TypedReply;
  /** One for each look, unless the guard refused it. */
  looks: (TypedReply | undefined)[];
}

export interface Runner {
  sandbox: Sandbox;
  speaksResp3: boolean;
  /** An outcome for each script that the guard allows and that is answered. A pause comes before and after the call. */
  run: (scripts: Script[], pauseMs?: number) => Promise<(Outcome | undefined)[]>;
  /** The calls that got no reply. After one, the rest of that run is not sent. */
  unanswered: string[][];
}

export async function withRunner(sandbox: Sandbox, task: (runner: Runner) => Promise<void>): Promise<void> {
  await sandbox.use(async (address) => {
    const connections = new Map<Protocol, Connection>();
    const unanswered: string[][] = [];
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
      const settled = await Promise.allSettled(sendAll(connection, sandbox, batch, pauseMs));
      const lost = batch[settled.findIndex(({ status }) => status === 'rejected')];
      if (lost) {
        unanswered.push(lost.call);
        closeAll();
        const again = await connect(address).catch(() => {
          throw serverError(address, `The server stopped answering at or just after: ${lost.call.join(' ')}`);
        });
        connections.set(2, again);
      }
      return settled.map((one) => (one.status === 'fulfilled' ? one.value : undefined));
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

/** Without a pause, every call of the batch is written before any reply is read. */
function sendAll(
  { sendTyped }: Connection,
  { refuse }: Sandbox,
  batch: Script[],
  pauseMs: number,
): Promise<Outcome | undefined>[] {
  const send = (call: string[]): Promise<TypedReply> => sendTyped(call, CALL_TIMEOUT_MS);
  const sendIfAllowed = (call: string[]): Promise<TypedReply | undefined> =>
    refuse(call) ? Promise.resolve(undefined) : send(call);
  const clear = ['DEL', ...KEYS];
  let preparing: Promise<(TypedReply | undefined)[]>;

  return batch.map(async ({ setup, call, looks, database }, index) => {
    const previous = batch[index - 1];
    const hasKeys = previous?.onlyReads === true && JSON.stringify(previous.setup) === JSON.stringify(setup);
    if (!hasKeys) preparing = Promise.all([clear, ...setup].map(sendIfAllowed));
    const prepared = preparing;
    if (pauseMs > 0) await prepared.then(() => sleep(pauseMs));
    const replying = send(call);
    if (pauseMs > 0) await replying.then(() => sleep(pauseMs));

    const here = looks.filter((look) => !look.isInOtherDatabase).map((look) => look.call);
    const there = looks.filter((look) => look.isInOtherDatabase).map((look) => look.call);
    const visit = database === undefined ? [] : [['SELECT', database], ...there, clear, ['SELECT', '0']];
    const [[, ...made], reply, seenHere, [, ...seenThere]] = await Promise.all([
      prepared,
      replying,
      Promise.all(here.map(sendIfAllowed)),
      Promise.all(visit.map(sendIfAllowed)),
    ]);
    if (reply.type === 'error' && UNFIT.test(reply.text)) return undefined;
    return {
      prepared: made.map((one) => one?.type !== 'error'),
      reply,
      looks: [...seenHere, ...seenThere.slice(0, there.length)],
    };
  });
}
