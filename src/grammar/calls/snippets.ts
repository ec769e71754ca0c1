import type { Client } from './clients.ts';
import { bytesOf, hexEscape, quoteBytes, quoteWord, type Word } from './words.ts';

type Call = Pick<Word, 'text' | 'bytes'>[];

/** Some calls as raw calls of one client. They run in order on one connection. */
export function snippet(client: Client, calls: Call[]): string {
  const list = (call: Call, literal: (word: Call[number]) => string): string => call.map(literal).join(', ');
  const each = (line: (call: Call) => string): string => calls.map(line).join('\n');
  const [only] = calls.length === 1 ? calls : [];
  switch (client) {
    case 'redis-cli':
      return only
        ? commandLine(only)
        : `redis-cli <<'CALLS'\n${each((call) =>
            call
              .map(quoteWord)
              .join(' ')
              .replace(/^CALLS$/, '"$&"'),
          )}\nCALLS`;
    case 'node-redis':
      return each((call) => `await client.sendCommand([${list(call, javascript)}]);`);
    case 'redis-py':
      return each((call) => `r.execute_command(${call.map(python).join(', ')})`);
    case 'go-redis':
      return each((call) => `rdb.Do(ctx, ${list(call, quoted)})`);
    case 'Redix':
      return only
        ? `Redix.command(conn, [${list(only, elixir)}])`
        : `Redix.pipeline(conn, [\n${calls.map((call) => `  [${list(call, elixir)}]`).join(',\n')}\n])`;
  }
}

function commandLine(call: Call): string {
  const shell = (text: string): string =>
    /^[\w.,:/+-][\w.,:/+=@%-]*$/.test(text) ? text : `'${text.replaceAll("'", "'\\''")}'`;
  if (call.every((word) => isText(word) && !/[\n\r\t]/.test(word.text)))
    return `redis-cli ${call.map(({ text }) => shell(text)).join(' ')}`;
  // A shell cannot pass every byte, so redis-cli is asked to read the escapes.
  return `redis-cli --quoted-input ${call.map((word) => shell(quoteBytes(bytesOf(word)))).join(' ')}`;
}

/** Text that can stand in source code as it is. */
function isText({ text, bytes }: Call[number]): boolean {
  return !bytes && !/[^\P{C}\n\r\t]|[\u2028\u2029]/u.test(text);
}

/** The double-quoted form that Python, Go and Elixir share. In it `\xff` is one byte. */
function quoted(word: Call[number]): string {
  if (isText(word)) return JSON.stringify(word.text);
  const escape = (byte: number): string =>
    /[ !#-[\]-~]/.test(String.fromCharCode(byte)) ? String.fromCharCode(byte) : hexEscape(byte);
  return `"${Array.from(bytesOf(word), escape).join('')}"`;
}

/** For a name given as text, redis-py reshapes the reply, and fails without its own method's options. */
function python(word: Call[number], index: number): string {
  if (index > 0 && isText(word)) return quoted(word);
  return `b${quoted({ text: word.text, bytes: bytesOf(word) })}`;
}

function javascript(word: Call[number]): string {
  return isText(word) ? quoted(word) : `Buffer.from(${quoted(word)}, "latin1")`;
}

function elixir(word: Call[number]): string {
  return quoted(word).replaceAll('#{', '\\#{');
}
