import { connect, createServer } from 'node:net';
import { onTestFinished } from 'vitest';

/**
 * A proxy on loopback in front of a real server's socket. `instead` may give other words to send for
 * a call, so that the server answers as one of its relatives does.
 */
export async function standIn(socket, instead) {
  const received = [];
  const server = createServer((client) => {
    const upstream = connect(socket);
    let pending = '';
    upstream.on('error', () => client.destroy()).pipe(client);
    client.on('error', () => {}).on('close', () => upstream.destroy());
    client.setEncoding('latin1').on('data', (text) => {
      pending += text;
      for (let call; (call = nextCall(pending)); pending = pending.slice(call.length)) {
        received.push(call.words.join(' '));
        const words = instead(call.words) ?? call.words;
        upstream.write(
          `*${words.length}\r\n${words.map((word) => `$${word.length}\r\n${word}\r\n`).join('')}`,
          'latin1',
        );
      }
    });
  });
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
  onTestFinished(() => void server.close());
  return { url: `redis://127.0.0.1:${server.address().port}`, received };
}

/** The call that makes a real server give this Lua value as its reply. */
export const replyWith = (lua) => ['EVAL', `return ${lua}`, '0'];

/** The first whole call in what a client has sent, and how long it is. */
export function nextCall(text) {
  const [head, count] = /^\*(\d+)\r\n/.exec(text) ?? [];
  const words = [];
  let length = head?.length;
  while (head && words.length < Number(count)) {
    const [mark, size] = /^\$(\d+)\r\n/.exec(text.slice(length, length + 20)) ?? [];
    if (!mark || text.length < length + mark.length + Number(size) + 2) return undefined;
    words.push(text.slice(length + mark.length, length + mark.length + Number(size)));
    length += mark.length + Number(size) + 2;
  }
  return head && { words, length };
}
