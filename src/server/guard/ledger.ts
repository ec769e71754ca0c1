import { decodeCommandReply } from '../../formats/command-reply.ts';
import type { Observer } from '../address.ts';
import KNOWN from './known-commands.json' with { type: 'json' };
import { startsWithOneOf } from './named-calls.ts';

/** What one task sent to a borrowed server. Nothing that is not in it is ever removed. */
export interface Ledger extends Observer {
  connections: () => number;
  /** It was some word of a call that may write. */
  wasNamed: (name: Buffer) => boolean;
  /** It was where the server declares that such a call has a key. */
  wasKey: (name: Buffer) => boolean;
  wasIndex: (name: Buffer) => boolean;
}

const makesIndex = startsWithOneOf(KNOWN.indexes.create);

/** Gives a function that opens an empty ledger. `info` is the server's reply to COMMAND. */
export function ledgerMaker(info: unknown[]): () => Ledger {
  const declared = new Map(decodeCommandReply(info).map((command) => [command.name.toLowerCase(), command]));

  return () => {
    const [named, keys, indexes] = [new Set<string>(), new Set<string>(), new Set<string>()];
    let connections = 0;
    return {
      onConnect: () => void connections++,
      onSend(call) {
        const words = call.map(exactText);
        const [name = '', sub] = words.slice(0, 2).map((word) => word.toLowerCase());
        if (makesIndex(words)) return void indexes.add(words[1] ?? '');
        const command = declared.get(`${name}|${sub}`) ?? declared.get(name);
        if (command?.flags.some((flag) => String(flag).toLowerCase() === 'readonly')) return;
        for (const word of words.slice(1)) named.add(word);
        if (!command) return;
        for (const key of keysIn(words, command.firstKey, command.lastKey, command.keyStep)) keys.add(key);
      },
      connections: () => connections,
      wasNamed: (name) => named.has(exactText(name)),
      wasKey: (name) => keys.has(exactText(name)),
      wasIndex: (name) => indexes.has(exactText(name)),
    };
  };
}

/** MSET declares 1, -1 and 2: every second word, from the first argument to the last. */
function keysIn(words: string[], first: number, last: number, step: number): string[] {
  if (!(first > 0)) return [];
  const end = last < 0 ? words.length + last : last;
  return words.slice(first, end + 1).filter((_, index) => index % Math.max(step, 1) === 0);
}

/** One character for each byte, so that keys that are not UTF-8 stay distinct. */
function exactText(word: string | Buffer): string {
  return Buffer.from(word).toString('latin1');
}
