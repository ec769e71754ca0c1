import { createServer } from 'node:net';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { parseAddress } from '../../src/server/address.ts';
import { probeOptions } from '../../src/server/probe/options.ts';
import { folder } from '../support/files.ts';
import { key, loaded, source, token } from '../support/reference.ts';
import { nextCall } from '../support/stand-in.ts';

const [OK, SYNTAX] = ['+OK', '-ERR syntax error'];

/**
 * The verdicts on two commands of a server that answers the words after their key as `answer` says.
 * In the list of arguments, a string stands for an optional keyword.
 */
async function probed(list, answer) {
  const socket = join(folder(), 's');
  const server = createServer((client) => {
    let pending = '';
    client.on('error', () => undefined);
    client.on('data', (chunk) => {
      pending += chunk;
      for (let call; (call = nextCall(pending)); pending = pending.slice(call.length)) {
        const [name, , ...words] = call.words;
        const reply = name.startsWith('V.') ? answer(words, name, client) : ':1';
        if (reply) client.write(`${reply}\r\n`);
      }
    });
  });
  await new Promise((resolve) => server.listen(socket, resolve));
  onTestFinished(() => void server.close());

  const entry = {
    command_flags: ['readonly'],
    arguments: [key, ...list.map((one) => (typeof one === 'string' ? token(one, { optional: true }) : one))],
  };
  const { commands } = await loaded({ local: source({}, { 'V.ONE': entry, 'V.TWO': entry }) });
  const sandbox = { refuse: () => undefined, use: (task) => task(parseAddress(socket)) };
  const subjects = commands.map((command) => ({ ...command, serverFlags: [] }));
  return Object.fromEntries(await probeOptions(sandbox, subjects));
}

test('a keyword that needs two others is found, among some that the server lacks', async () => {
  const taken = ['', 'A', 'B', 'A B', 'A B BOTH'];
  const found = await probed(['A', 'GONE', 'B', 'BOTH'], (words) =>
    taken.includes(words.join(' ')) ? OK : SYNTAX,
  );
  expect(found['V.ONE']).toEqual({ accepted: ['A', 'B', 'BOTH'], refused: ['GONE'], unknown: [] });
});

test('a server that ignores what it does not know gives no verdict', async () => {
  expect((await probed(['A'], () => OK))['V.ONE']).toEqual({ accepted: [], refused: [], unknown: ['A'] });
});

test('an error that only the keyword brings is no refusal', async () => {
  const replies = { '': OK, A: '-ERR A needs a replica' };
  expect((await probed(['A'], (words) => replies[words.join(' ')] ?? SYNTAX))['V.ONE'].unknown).toEqual([
    'A',
  ]);
});

const FORMATS = { name: 'format', type: 'oneof', arguments: [token('TEXT'), token('PACKED')] };

test.each([
  ['a choice', 'payload', FORMATS],
  ['a choice', 'element', FORMATS],
  ['an option', 'payload', 'PACKED'],
])('%s that may change how the %s is read is refused only by a syntax error', async (_, name, format) => {
  const verdicts = async (error) => {
    const answer = (words) => (words.length === 1 || words[0] === 'TEXT' ? OK : error);
    return (await probed([format, { name, type: 'string' }], answer))['V.ONE'];
  };
  expect(await verdicts('-ERR bad value')).toMatchObject({ refused: [], unknown: ['PACKED'] });
  expect(await verdicts(SYNTAX)).toMatchObject({ refused: ['PACKED'], unknown: [] });
});

test.each([
  ['hangs', () => undefined],
  ['drops the connection', (client) => void client.destroy()],
])('a command that %s is unknown, and the next is still tried', async (_, fail) => {
  const found = await probed(['A'], ([word], name, client) => {
    if (name === 'V.ONE' && word === 'A') return fail(client);
    return word === undefined || word === 'A' ? OK : SYNTAX;
  });
  expect(found).toMatchObject({ 'V.ONE': { unknown: ['A'] }, 'V.TWO': { accepted: ['A'] } });
});
