import { spawn } from 'node:child_process';
import { rmSync } from 'node:fs';
import { createInterface } from 'node:readline';
import type { Readable } from 'node:stream';

const KEPT_OUTPUT = 4000;

/**
 * The shell holds a pipe from cmdref. However cmdref ends, even by SIGKILL, the pipe closes, and the
 * shell ends the server and removes its folder. The command's words are only ever `"$@"`, never code.
 *
 * A server that makes itself a daemon leaves the process group. It is still known by any of three
 * marks: the folder on descriptor 9, the folder in its environment, or working there with no terminal.
 */
const SCRIPT = `
folder=$1; shift; ulimit -c 0; trap : PIPE TERM HUP INT

find_processes() {
  found=
  if [ ! -e /proc/self/stat ]; then
    for id in $(pgrep -g $$; lsof -t -a -d 9 -- "$folder"); do
      [ "$id" != $$ ] && kill -0 "$id" && found="$found $id"
    done
    return
  fi
  for process in /proc/[0-9]*; do
    read -r stat <"$process/stat" || continue
    set -- \${stat##*) }
    id=\${process#/proc/} state=$1 group=$3 terminal=$5
    if [ "$id" = $$ ] || [ "$state" = Z ]; then continue; fi
    if [ "$group" = $$ ] || [ "$process/fd/9" -ef "$folder" ] ||
      { [ "$terminal" = 0 ] && [ "$process/cwd" -ef "$folder" ]; }; then found="$found $id"; fi
  done
  for file in $(grep -lsxzF -e "CMDREF_SERVER_FOLDER=$folder" /proc/[0-9]*/environ); do
    id=\${file#/proc/}; found="$found \${id%/environ}"
  done
}

{
  (export CMDREF_SERVER_FOLDER="$folder"; cd "$folder" && exec "$@") 9<"$folder" 3>&- 2>&1
  echo "exit $?" >&3
} </dev/null &
while read -r _; do find_processes; echo "processes$found" >&3; done

round=0
while find_processes; [ -n "$found" ] && [ $((round += 1)) -le 100 ]; do kill -9 $found; sleep 0.01; done
rm -rf "$folder"`;

/** A command that runs until `stop`, or until cmdref ends. */
export interface Watched {
  /** The end of what it has printed. */
  output: () => string;
  /** How the command itself ended, if it has. What it forked may live on. */
  exitStatus: () => number | undefined;
  /** The ids of its process and of all that it forked. */
  processes: () => Promise<number[]>;
  /** Ends them all, and removes the folder. */
  stop: () => Promise<void>;
}

/** Runs a command in a folder that is given over to it. The first word is a program's path. */
export function watch(command: string[], folder: string): Watched {
  const shell = spawn('/bin/sh', ['-c', SCRIPT, 'sh', folder, ...command], {
    cwd: '/',
    detached: true,
    stdio: ['pipe', 'pipe', 'ignore', 'pipe'],
    // Newer servers exit if the locale is not installed, and a locale would change how SORT orders.
    env: { ...process.env, LC_ALL: 'C' },
  });
  let output = '';
  let exitStatus: number | undefined;
  const asking: ((ids: number[]) => void)[] = [];
  shell.stdin?.on('error', () => undefined);
  shell.stdout?.on('data', (chunk: Buffer) => (output = (output + chunk.toString()).slice(-KEPT_OUTPUT)));
  createInterface(shell.stdio[3] as Readable).on('line', (line) => {
    const [kind, ...numbers] = line.split(' ');
    if (kind === 'exit') exitStatus = Number(numbers[0]);
    else asking.shift()?.(numbers.map(Number));
  });
  const ended = new Promise<number[]>((resolve) => {
    shell.on('exit', () => resolve([]));
    shell.on('error', (error) => {
      [output, exitStatus] = [error.message, 1];
      resolve([]);
    });
  });

  return {
    output: () => output,
    exitStatus: () => exitStatus,
    processes() {
      shell.stdin?.write('\n');
      return Promise.race([ended, new Promise<number[]>((resolve) => asking.push(resolve))]);
    },
    async stop() {
      shell.stdin?.destroy();
      await ended;
      for (const stream of shell.stdio) stream?.destroy();
      rmSync(folder, { recursive: true, force: true });
    },
  };
}
