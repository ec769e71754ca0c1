// Installs conda-forge's build of Node with micromamba. Plain JavaScript, like the rest of the launcher.
import { spawnSync } from 'node:child_process';
import {
  existsSync,
  lstatSync,
  mkdirSync,
  mkdtempSync,
  rmSync,
  statSync,
  symlinkSync,
  unlinkSync,
  writeFileSync,
} from 'node:fs';
import { delimiter, dirname, join } from 'node:path';

const INSTALL_TIMEOUT_MS = 5 * 60_000;
/** How long a failure is remembered, so that a machine that is offline does not wait on every run. */
const RETRY_AFTER_MS = 24 * 60 * 60_000;

/**
 * The installed Node, or why micromamba gave none, or neither if there is no micromamba.
 * @param {string} home The folder that holds the installation.
 * @param {number} major
 * @returns {{ node?: string, failure?: string }}
 */
export function condaNode(home, major) {
  // The link is made last, so it never leads to half an environment. It is alone in its folder, which
  // goes first on PATH: the environment's own npm and openssl must not hide the user's.
  const node = join(home, 'bin/node');
  if (existsSync(node)) return { node };
  if (!hasMicromamba()) return {};

  const log = join(home, 'failure.log');
  const failure = `micromamba failed; see ${log}, and delete it to try again`;
  if (existsSync(log) && Date.now() - statSync(log).mtimeMs < RETRY_AFTER_MS) return { failure };
  try {
    mkdirSync(dirname(node), { recursive: true });
    const complaint = install(home, major, node);
    if (existsSync(node)) return { node };
    writeFileSync(log, complaint);
    return { failure };
  } catch {
    // Another launcher may have made the link first.
    return existsSync(node) ? { node } : { failure: `micromamba cannot install in ${home}` };
  }
}

/** @returns {boolean} */
function hasMicromamba() {
  const folders = (process.env.PATH ?? '').split(delimiter);
  return folders.some((folder) => existsSync(join(folder, 'micromamba')));
}

/**
 * Makes an environment and links its Node. Launchers that start together each make their own, and the
 * first to finish keeps it.
 * @param {string} home
 * @param {number} major
 * @param {string} link
 * @returns {string} What went wrong, if anything did.
 */
function install(home, major, link) {
  const isDangling = lstatSync(link, { throwIfNoEntry: false }) && !existsSync(link);
  if (isDangling) unlinkSync(link);
  const own = mkdtempSync(join(home, 'install-'));
  const prefix = join(own, 'env');
  const node = join(prefix, 'bin/node');
  const create = ['create', '-q', '-y', '-p', prefix, '--override-channels', '-c', 'conda-forge'];
  let isKept = false;
  try {
    const complaint = complaintOf('micromamba', [...create, `nodejs=${major}`]) || complaintOf(node, ['-v']);
    if (complaint) return complaint;
    symlinkSync(node, link);
    isKept = true;
    return '';
  } finally {
    if (!isKept) rmSync(own, { recursive: true, force: true });
  }
}

/**
 * Runs a program, and gives the empty string if it succeeds.
 * @param {string} program
 * @param {string[]} args
 * @returns {string}
 */
function complaintOf(program, args) {
  const { status, error, stdout, stderr } = spawnSync(program, args, {
    encoding: 'utf8',
    timeout: INSTALL_TIMEOUT_MS,
  });
  return status === 0 ? '' : `${program} ${args.join(' ')}\n${error?.message ?? stdout + stderr}`;
}
