import type { RunOptions } from '../config/options.ts';
import { shapeFaults } from '../config/shape.ts';
import { CmdrefError, usageError } from '../model/diagnostic.ts';
import { compareVersions } from '../model/version.ts';
import { buildInfo } from '../system/build-info.ts';
import { isData } from '../text/data.ts';

/** The launcher and the flag parser guard the CLI. This guards what a program passes in. */
export function checkedOptions<Given extends RunOptions>(options: Given): Given {
  const { node } = buildInfo();
  if (compareVersions(process.versions.node, node) < 0) {
    throw usageError(
      `Node ${process.versions.node} is too old: cmdref's API needs ${node} or later.`,
      'Only the cmdref command can switch to a newer Node by itself.',
    );
  }
  if (!isData(options)) throw usageError('The options must be an object.');
  const { config = false, onStage, ...keys } = options;
  const faults: { message: string; hint?: string }[] = shapeFaults(keys, 'The options');
  if (config !== false && typeof config !== 'string')
    faults.push({ message: 'config must be a path or false.' });
  if (onStage !== undefined && typeof onStage !== 'function')
    faults.push({ message: 'onStage must be a function.' });
  if (typeof keys.ref === 'number') faults.push({ message: 'ref must be text.' });
  if (faults.length > 0) throw new CmdrefError(faults.map((fault) => ({ ...fault, id: 'usage', file: '' })));
  return options;
}
