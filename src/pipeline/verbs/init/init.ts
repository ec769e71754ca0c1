import { lstatSync, mkdirSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { DEFAULTS, type RunOptions } from '../../../config/options.ts';
import { CONFIG_NAMES } from '../../../config/settings.ts';
import { CmdrefError, messageOf } from '../../../model/diagnostic.ts';
import { inspect, type Inspection } from '../inspect.ts';
import { firstConfig } from './first-config.ts';
import { type Checkout, currentCheckout, pagesWorkflow } from './workflow.ts';

const WORKFLOW = '.github/workflows/cmdref.yml';
const WORKFLOW_NAMES = [WORKFLOW, WORKFLOW.replace('.yml', '.yaml')];

export interface InitResult {
  written: string[];
  /** The files that were there already. */
  kept: string[];
  /** What the config file was written from, if it was written. */
  inspection?: Inspection;
  /** What the workflow was written for, if it was written. */
  checkout?: Checkout;
}

/** Writes the config file for the current folder, and with `github` the Pages workflow. It replaces neither. */
export async function init(
  options: Pick<RunOptions, 'cacheDir' | 'onStage'>,
  github: boolean,
): Promise<InitResult> {
  const config = CONFIG_NAMES.find(isTaken);
  const workflow = github ? WORKFLOW_NAMES.find(isTaken) : undefined;
  const result: InitResult = { written: [], kept: [config, workflow].filter((path) => path !== undefined) };
  if (config && (workflow || !github)) {
    const message = 'This file exists already, and init replaces no file.';
    const hint = '"cmdref inspect" shows what is found now. To start again, remove the file.';
    throw new CmdrefError(result.kept.map((file) => ({ id: 'output', file, message, hint })));
  }
  if (!config) {
    result.inspection = await inspect({ ...options, config: false, local: '.' });
    result.written.push(create(DEFAULTS.config, firstConfig(result.inspection)));
  }
  if (github && !workflow) {
    result.checkout = currentCheckout();
    result.written.push(create(WORKFLOW, pagesWorkflow(result.checkout)));
  }
  return result;
}

/** A symbolic link that leads nowhere takes its name too. */
function isTaken(path: string): boolean {
  try {
    lstatSync(path);
    return true;
  } catch {
    return false;
  }
}

function create(file: string, text: string): string {
  try {
    mkdirSync(dirname(file), { recursive: true });
    writeFileSync(file, text, { flag: 'wx' });
    return file;
  } catch (error) {
    throw new CmdrefError({
      id: 'output',
      file,
      message: `This file cannot be written: ${messageOf(error)}.`,
    });
  }
}
