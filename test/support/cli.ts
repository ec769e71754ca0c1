import { spawn } from 'node:child_process';
import { join } from 'node:path';
import { ROOT } from './corpora.ts';
import { folder } from './files.ts';

export const BIN = join(ROOT, 'scripts/cmdref.js');

/** Starts a program. `done` gives its status and output; `until` waits for some of that output. */
export function start(program, args, { cwd = folder(), env = {}, input = '' } = {}) {
  const child = spawn(program, args, { cwd, env: { ...process.env, ...env } });
  const seen = { stdout: '', stderr: '' };
  child.stdout.setEncoding('utf8').on('data', (text) => (seen.stdout += text));
  child.stderr.setEncoding('utf8').on('data', (text) => (seen.stderr += text));
  child.stdin.on('error', () => {}).end(input);
  let ended = false;
  const done = new Promise((resolve) => child.on('close', (status) => resolve({ status, ...seen }))).finally(
    () => (ended = true),
  );
  const until = async (pattern) => {
    for (;;) {
      const found = pattern.exec(seen.stdout + seen.stderr);
      if (found) return found;
      if (ended) throw new Error(`It ended without ${pattern}:\n${seen.stderr}`);
      await new Promise((resolve) => setTimeout(resolve, 5));
    }
  };
  return { child, done, until };
}

export const startCmdref = (args, options = {}) => start(process.execPath, [BIN, ...args], options);
export const cmdref = (args, options = {}) => startCmdref(args, options).done;
