import { connect as connectPlain, type Socket } from 'node:net';
import { connect as connectTls } from 'node:tls';
import type { Address } from './address.ts';
import { createDecoder, encodeCall, type TypedReply, type Words } from './resp.ts';

export class TimeoutError extends Error {}

/** A socket on which each call gets the next reply. It sends nothing unasked. */
export interface Wire {
  send: (words: Words, timeoutMs: number) => Promise<TypedReply>;
  close: () => void;
}

interface Waiting {
  resolve: (reply: TypedReply) => void;
  reject: (error: Error) => void;
}

export async function openWire({ socket: target }: Address, timeoutMs: number): Promise<Wire> {
  const isTls = 'tls' in target;
  const socket: Socket = isTls ? connectTls(target) : connectPlain(target);
  const waiting: Waiting[] = [];
  let failure: Error | undefined;
  const fail = (error: Error): void => {
    failure ??= error;
    socket.destroy();
    for (const { reject } of waiting.splice(0)) reject(failure);
  };
  const close = (): void => fail(new Error('the connection was closed'));
  const decode = createDecoder((reply) => {
    if (reply.type === 'push') return;
    const call = waiting.shift();
    if (call) call.resolve(reply);
    // A server that is full, or in protected mode, says so before it is asked.
    else fail(new Error(reply.type === 'error' ? reply.text : 'it sent a reply to no call'));
  });
  socket.setNoDelay().on('error', fail).on('close', close);
  socket.on('data', (chunk: Buffer) => {
    try {
      decode(chunk);
    } catch (error) {
      fail(error as Error);
    }
  });

  const opening = new Promise((resolve, reject) =>
    socket.once(isTls ? 'secureConnect' : 'connect', resolve).once('error', reject),
  );
  await within(timeoutMs, opening).catch((error: unknown) => {
    close();
    throw error;
  });

  const send: Wire['send'] = (words, patienceMs) => {
    if (failure) return Promise.reject(failure);
    // Calls made in one tick leave in one write.
    if (!socket.writableCorked) {
      socket.cork();
      process.nextTick(() => socket.uncork());
    }
    socket.write(encodeCall(words));
    return within(patienceMs, new Promise((resolve, reject) => waiting.push({ resolve, reject })));
  };
  return { send, close };
}

function within<T>(milliseconds: number, work: Promise<T>): Promise<T> {
  return new Promise((resolve, reject) => {
    const timer = setTimeout(
      () => reject(new TimeoutError(`no reply in ${milliseconds / 1000} s`)),
      milliseconds,
    );
    work.then(resolve, reject).finally(() => clearTimeout(timer));
  });
}
