// A server's reply to COMMAND is a list of rows, whose fields are known only by their places.
import { LIMITS } from '../model/limits.ts';
import { listOf } from '../text/data.ts';

/** One row, such as `["get", 2, ["readonly"], 1, 1, 1, ["@read"]]`. Older servers send fewer fields. */
export interface CommandInfo {
  /** As the server writes it: `get`, or `object|freq`. */
  name: string;
  /** Each number is NaN if the row lacks it. */
  arity: number;
  firstKey: number;
  lastKey: number;
  keyStep: number;
  /** The lists are not checked, since a saved reply may hold anything. */
  flags: unknown[];
  categories: unknown[];
  tips: unknown[];
  keySpecs: unknown[];
}

/** Each command of a reply, followed by its subcommands. */
export function decodeCommandReply(rows: unknown[], depth = 0): CommandInfo[] {
  if (depth > LIMITS.argumentLevels) return [];
  return rows.map(listOf).flatMap((row) => {
    const [name, arity, flags, firstKey, lastKey, keyStep, categories, tips, keySpecs, subcommands] = row;
    if (typeof name !== 'string') return [];
    const command: CommandInfo = {
      name,
      arity: Number(arity),
      firstKey: Number(firstKey),
      lastKey: Number(lastKey),
      keyStep: Number(keyStep),
      flags: listOf(flags),
      categories: listOf(categories),
      tips: listOf(tips),
      keySpecs: listOf(keySpecs),
    };
    return [command, ...decodeCommandReply(listOf(subcommands), depth + 1)];
  });
}

/** Whether some JSON is a saved reply to COMMAND. */
export function isCommandReply(value: unknown): value is unknown[] {
  const isRow = ([name, arity, flags]: unknown[]): boolean =>
    typeof name === 'string' && Number.isInteger(arity) && Array.isArray(flags);
  const rows = listOf(value);
  return rows.length > 0 && rows.map(listOf).every(isRow);
}
