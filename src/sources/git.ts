import { execFileSync, spawn } from 'node:child_process';

const PATIENCE_MS = 10 * 60 * 1000;

/** Runs git with no way to ask a question, and gives its output. It rejects with git's own words. */
export function git(folder: string, args: string[], config: Record<string, string> = {}): Promise<string> {
  // In its own session git has no terminal, so neither it nor ssh can prompt.
  const child = spawn('git', args, {
    cwd: folder,
    env: environment(config),
    detached: true,
    stdio: ['ignore', 'pipe', 'pipe'],
  });
  const stop = (): void => {
    if (child.pid !== undefined && child.exitCode === null) process.kill(-child.pid);
  };
  const timer = setTimeout(stop, PATIENCE_MS);
  process.once('exit', stop);
  let [output, errors] = ['', ''];
  child.stdout.setEncoding('utf8').on('data', (text: string) => (output += text));
  child.stderr.setEncoding('utf8').on('data', (text: string) => (errors += text));
  return new Promise<string>((resolve, reject) => {
    child.on('error', reject);
    child.on('close', (status) =>
      status === 0 ? resolve(output.trim()) : reject(new Error(errors.trim() || 'git timed out.')),
    );
  }).finally(() => {
    clearTimeout(timer);
    process.off('exit', stop);
  });
}

/** Asks git about a checkout on this machine. It throws if git is missing or fails. */
export function askCheckout(folder: string, ...args: string[]): string {
  // A checkout's own configuration can name a program for git to run; this turns that off.
  return execFileSync('git', ['-c', 'core.fsmonitor=false', '-C', folder, ...args], {
    encoding: 'utf8',
    env: environment({}),
    stdio: ['ignore', 'pipe', 'ignore'],
    maxBuffer: Infinity,
  });
}

function environment(config: Record<string, string>): NodeJS.ProcessEnv {
  // Inside a git hook these point at the user's repository, which must not be touched.
  const foreign = /^GIT_(DIR|WORK_TREE|INDEX_FILE|OBJECT_DIRECTORY|COMMON_DIR|NAMESPACE)$/;
  // A clone's hash is its remote's, whatever the user prefers for new repositories.
  const inherited = Object.entries(process.env).filter(
    ([name]) => !foreign.test(name) && name !== 'GIT_DEFAULT_HASH',
  );
  // Settings go through the environment, where other users cannot read a token.
  const first = Number(process.env.GIT_CONFIG_COUNT ?? 0);
  const settings = Object.entries({
    'core.hooksPath': '/dev/null',
    'core.autocrlf': 'false',
    'protocol.ext.allow': 'never',
    'http.lowSpeedLimit': '1',
    'http.lowSpeedTime': '60',
    'gc.autoDetach': 'false',
    ...config,
  });
  return {
    ...Object.fromEntries(inherited),
    ...Object.fromEntries(
      settings.flatMap(
        ([key, value], index) =>
          [
            [`GIT_CONFIG_KEY_${first + index}`, key],
            [`GIT_CONFIG_VALUE_${first + index}`, value],
          ] as const,
      ),
    ),
    GIT_CONFIG_COUNT: String(first + settings.length),
    GIT_TERMINAL_PROMPT: '0',
    GIT_ASKPASS: '',
    SSH_ASKPASS: '',
    SSH_ASKPASS_REQUIRE: 'never',
    GCM_INTERACTIVE: 'never',
    GIT_LFS_SKIP_SMUDGE: '1',
    LC_ALL: 'C',
  };
}
