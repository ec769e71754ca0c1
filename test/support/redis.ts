import { spawn, spawnSync } from 'node:child_process';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { onTestFinished, vi } from 'vitest';
import { folder } from './files.ts';

/** The binary under test. `.ci/run` runs the server suites again with others. */
export const SERVER = process.env.CMDREF_TEST_SERVER ?? 'redis-server';
export const SERVER_VERSION = /v=(\d+\.\d+)/.exec(
  // Files that only want the helpers below load without a server.
  spawnSync(SERVER, ['--version'], { encoding: 'utf8' }).stdout ?? 'v=0.0',
)![1];

/** A real server on a Unix socket, for one test. */
export async function redis(...settings) {
  const dir = folder();
  const socket = join(dir, 's');
  const server = spawn(
    SERVER,
    ['--port', '0', '--unixsocket', socket, '--dir', dir, '--save', '', ...settings],
    { stdio: 'ignore' },
  );
  onTestFinished(() => void server.kill('SIGKILL'));
  const cli = (args, input = '') =>
    spawnSync('redis-cli', ['-s', socket, ...args], { input, encoding: 'utf8' }).stdout;
  await vi.waitUntil(() => cli(['PING']) !== '', { timeout: 20_000, interval: 20 });
  return { socket, dir, url: `unix://${socket}`, cli };
}

export async function freePort() {
  const server = createServer();
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
  const { port } = server.address();
  await new Promise((resolve) => server.close(resolve));
  return port;
}

export const cliBlock = (...calls) => `\`\`\`cli\n${calls.join('\n')}\n\`\`\`\n`;
