import type { Client } from './clients.ts';
import {
  csharp,
  elixir,
  isText,
  javaBytes,
  javascript,
  php,
  python,
  quoted,
  ruby,
  rust,
  type Typed,
} from './literals.ts';
import { bytesOf, quoteBytes, quoteWord } from './words.ts';

type Call = Typed[];

/** Some calls as raw calls of one client. They run in order on one connection. */
export function snippet(client: Client, calls: Call[]): string {
  const list = (call: Call, literal: (word: Typed) => string): string => call.map(literal).join(', ');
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
    case 'Jedis':
      return each(jedisCall);
    case 'StackExchange.Redis':
      return each((call) => `db.Execute(${list(call, csharp)});`);
    case 'phpredis':
      return each((call) => `$redis->rawCommand(${list(call, php)});`);
    case 'redis-rb':
      return each((call) => `redis.call(${list(call, ruby)})`);
    case 'redis-rs':
      return each(([name, ...rest]) => {
        const args = rest.map((word) => `.arg(${rust(word)})`).join('');
        return `redis::cmd(${JSON.stringify(name?.text)})${args}.query::<redis::Value>(&mut con)?;`;
      });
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

/** Jedis takes all arguments as text, or all as bytes. */
function jedisCall([name, ...rest]: Call): string {
  const args = rest.map(rest.every(isText) ? quoted : javaBytes);
  return `jedis.sendCommand(${[`() -> SafeEncoder.encode(${JSON.stringify(name?.text)})`, ...args].join(', ')});`;
}
