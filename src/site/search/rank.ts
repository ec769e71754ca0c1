// The one ranking of commands, for the dialog, the index's filter, the CLI and the API.
import { argumentAnchor } from '../../grammar/argument-nodes.ts';
import { splitCall } from '../../grammar/calls/words.ts';
import { mayHoldPassword } from '../../text/secrets.ts';
import { createNameMatcher, type NameEntry } from './names.ts';
import { methodChains, quotedName, readPasted, squeezed } from './pasted.ts';
import type { TaskIndex } from './task-index.ts';
import type { TaskRanker } from './tasks.ts';

const LONGEST_QUERY = 2000;
/** Words that people use only as example keys and values. */
const STAND_IN = /^(foo|bar|baz|my[a-z]{3,}|[b-hj-z])$/;
const MOST_NAME_WORDS = 3;
/** Of a plain word such as "lock", only so many names that start with it come before the tasks. */
const NAMES_BEFORE_TASKS = 2;

export interface Found {
  /** Its number in the list of names. */
  command: number;
  /** The query, if it is a call of this command. */
  call?: string;
  /** The keyword that was asked for, and its argument's id. */
  option?: { keyword: string; id?: string };
}

export interface Tasks {
  index: TaskIndex;
  ranker: TaskRanker;
}

/** Without `tasks`, as while they load, it ranks by name alone. */
export function createRanking(names: NameEntry[], tasks?: Tasks): (query: string) => Found[] {
  const matchNames = createNameMatcher(names);
  const bySqueezed = new Map(names.map(([name], command) => [squeezed(name), command]));
  const byName = new Map(names.map(([name], command) => [name, command]));
  const fame = tasks?.index.fame ?? [...names.keys()];
  const methods = new Map(Object.entries(tasks?.index.methods ?? {}));
  const errors = new Map(Object.entries(tasks?.index.errors ?? {}));
  const found = (commands: (number | undefined)[]): Found[] =>
    commands.flatMap((command) => (command === undefined ? [] : [{ command }]));

  function optionOf(command: number, word: string): Found['option'] {
    const keyword = word.toUpperCase();
    if (!names[command]?.[3]?.split(' ').includes(word.toLowerCase())) return undefined;
    const entry = tasks?.index.options[command]?.split(' ').find((one) => one.startsWith(`${keyword}=`));
    return { keyword, id: entry?.slice(keyword.length + 1) };
  }

  function withOption(word: string): Found[] {
    return fame
      .map((command) => ({ command, option: optionOf(command, word) }))
      .filter(({ option }) => option);
  }

  /** A query that starts with a name is a call, unless that is a plain word and so are the rest. */
  function asCall(text: string, isFromTerminal: boolean): Found[] {
    const { words } = splitCall(text);
    const nameOf = (length: number): string =>
      words
        .slice(0, length)
        .map((word) => word.text)
        .join(' ');
    const length = [MOST_NAME_WORDS, 2, 1].find(
      (count) => count <= words.length && byName.has(nameOf(count).toUpperCase()),
    );
    const command = byName.get(nameOf(length ?? 0).toUpperCase());
    const rest = words.slice(length).map((word) => word.text);
    if (command === undefined || length === undefined || rest.length === 0) return [];
    if (rest.every((word) => optionOf(command, word)) && !isFromTerminal)
      return [{ command, option: optionOf(command, rest[0] ?? '') }];

    const name = nameOf(length);
    const isProse = (word: string): boolean =>
      /^[a-z'-]+[,?]?$/i.test(word) && !STAND_IN.test(word) && (tasks?.ranker.knows(word) ?? true);
    const isSentence = rest.filter(isProse).length * 2 > rest.length && !/["{$*]|\w:\w/.test(text);
    const isPlain = length === 1 && !name.includes('.') && (tasks?.ranker.isPlainWord(name) ?? true);
    if (isFromTerminal || name === name.toUpperCase() || !isSentence) return [{ command, call: text }];
    return isPlain ? [] : [{ command, ...(length === 1 && { call: text }) }];
  }

  /** `r.json().get` is JSON.GET before it is GET, and `zrangeWithScores` starts with ZRANGE. */
  function asMethod(chain: string[], byTask: Found[]): Found[] {
    const endings = chain.map((_, start) => squeezed(chain.slice(start).join('')));
    const own = squeezed(chain.at(-1) ?? '');
    const whole = found([...endings.map((ending) => bySqueezed.get(ending)), ...(methods.get(own) ?? [])]);
    const words = (chain.at(-1) ?? '').split(/_|(?<=[a-z])(?=[A-Z])/);
    const starts = words.map((_, dropped) => squeezed(words.slice(0, words.length - dropped).join('')));
    const prefix = squeezed(chain.at(-2) ?? '');
    const started = starts
      .map((start) => bySqueezed.get(prefix + start) ?? bySqueezed.get(start))
      .find((one) => one !== undefined);
    if (whole.length > 0 || started === undefined) return whole;
    // `setAdd` starts with a plain word, and is no SET.
    const isPlain = tasks?.ranker.isPlainWord(names[started]?.[0] ?? '');
    return [...(isPlain ? byTask.slice(0, NAMES_BEFORE_TASKS) : []), ...found([started])];
  }

  function asError(text: string): Found[] {
    const prefix = /(?:^|[\s:-])([A-Z]{3,})(?:\s|$)/.exec(text)?.[1] ?? text.toUpperCase();
    return found([bySqueezed.get(squeezed(quotedName(text) ?? '')), ...(errors.get(prefix) ?? [])]);
  }

  function inOrder(query: string): Found[][] {
    const { text, isFromTerminal } = readPasted(query.slice(0, LONGEST_QUERY));
    if (text === '') return [];
    const { exact, starting, holding, near } = matchNames(text);
    const chains = methodChains(text);
    const [chain] = chains;
    const byTask = found(tasks?.ranker.rank(chain?.slice(chain.length > 1 ? 1 : 0).join(' ') ?? text) ?? []);
    const called = asCall(text, isFromTerminal);
    const byMethod = chains.flatMap((one) => asMethod(one, byTask));
    // `SET NX` is SET with an option before it is SETNX.
    const named =
      called[0]?.option && names[exact[0] ?? -1]?.[0] !== text.toUpperCase()
        ? [...called, ...found(exact)]
        : found(exact);
    const certain = [named, asError(text), called, byMethod];
    const [prefixed, held, missed] = [found(starting), found(holding), found(near)];
    if (/\s/.test(text)) {
      // Such as "EX NX", or "WITHSCORES option".
      const keywords = (text.match(/\b[A-Z][A-Z_-]+\b/g) ?? []).filter((word) => !byName.has(word));
      const options = keywords.length * 2 >= text.split(/\s+/).length ? withOption(keywords[0] ?? '') : [];
      const withAll = options.filter(({ command }) => keywords.every((word) => optionOf(command, word)));
      return [...certain, prefixed, withAll, missed.slice(0, 1), byTask, held];
    }
    const options = withOption(text);
    // One word. It is a whole name,
    if (exact.length > 0) return [...certain, prefixed, held, options, byTask];
    // or in capitals, as an option is,
    if (text === text.toUpperCase()) return [...certain, options, prefixed, held, missed, byTask];
    // or no word of the language, so most likely a part of a name.
    if (!tasks?.ranker.isPlainWord(text)) return [...certain, prefixed, options, held, missed, byTask];
    // A plain word may be any of these, so the best of each come first.
    return [
      ...certain,
      prefixed.slice(0, NAMES_BEFORE_TASKS),
      options.slice(0, 1),
      byTask.slice(0, NAMES_BEFORE_TASKS),
      prefixed,
      options,
      byTask,
      held,
    ];
  }

  return (query) => {
    const first = new Map<number, Found>();
    for (const one of inOrder(query).flat()) first.set(one.command, { ...one, ...first.get(one.command) });
    return [...first.values()];
  };
}

/** What follows the address of a result's page. */
export function suffixOf({ call, option }: Found): string {
  if (call !== undefined && !mayHoldPassword(call)) return `?${String(new URLSearchParams({ call }))}`;
  return option?.id === undefined ? '' : `#${argumentAnchor(option.id)}`;
}
