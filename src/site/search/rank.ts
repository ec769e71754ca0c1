// The one ranking of commands, for the dialog, the index's filter, the CLI and the API.
import { argumentAnchor } from '../../grammar/argument-nodes.ts';
import { splitCall } from '../../grammar/calls/words.ts';
import { mayHoldPassword } from '../../text/secrets.ts';
import { createFieldFinder, type Field } from './fields.ts';
import { createNameMatcher, type NameEntry } from './names.ts';
import { createOptionFinder } from './options.ts';
import { methodChains, quotedName, readPasted, squeezed } from './pasted.ts';
import type { Found, Tasks } from './found.ts';

const LONGEST_QUERY = 2000;
/** Words that people use only as example keys and values. */
const STAND_IN = /^(foo|bar|baz|my[a-z]{3,}|[b-hj-z])$/;
const MOST_NAME_WORDS = 3;
/** Of a plain word such as "lock", only so many names that start with it come before the tasks. */
const NAMES_BEFORE_TASKS = 2;

/** Without `tasks`, as while they load, it ranks by name alone. */
export function createRanking(names: NameEntry[], tasks?: Tasks): (query: string) => Found[] {
  const matchNames = createNameMatcher(names);
  const bySqueezed = new Map(names.map(([name], command) => [squeezed(name), command]));
  const byName = new Map(names.map(([name], command) => [name, command]));
  const { optionOf, withOption, withOptionsIn } = createOptionFinder(names, tasks);
  const findFields = createFieldFinder(tasks?.index.fields ?? []);
  const methods = new Map(Object.entries(tasks?.index.methods ?? {}));
  const errors = new Map(Object.entries(tasks?.index.errors ?? {}));
  const found = (commands: (number | undefined)[]): Found[] =>
    commands.flatMap((command) => (command === undefined ? [] : [{ command }]));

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
    const task = chain?.slice(chain.length > 1 ? 1 : 0).join(' ') ?? text;
    const byTask = (tasks?.ranker.rank(task) ?? []).map((command) => ({ command, isByTask: true }));
    const fields = findFields(text);
    const [defined, nearlyDefined] = [fields.named.map(atField), fields.close.map(atField)];
    const called = asCall(text, isFromTerminal);
    const byMethod = chains.flatMap((one) => asMethod(one, byTask));
    // `SET NX` is SET with an option before it is SETNX.
    const named =
      called[0]?.option && names[exact[0] ?? -1]?.[0] !== text.toUpperCase()
        ? [...called, ...found(exact)]
        : found(exact);
    // `INFO used_memory` asks for the field. `CONFIG GET maxmemory-policy` is a call, and then asks for the setting.
    const ownField = defined.filter(({ command }) => command === called[0]?.command && !isFromTerminal);
    const isOneWord = /^[a-z]+$/i.test(text);
    // `used_mem` is on its way to a field, though it has the shape of a client's method.
    const begun = /^\w+_\w*$/.test(text) && starting.length === 0 ? nearlyDefined : [];
    const certain = [named, asError(text), ownField, called, isOneWord ? [] : defined, begun, byMethod];
    const [prefixed, held, missed] = [found(starting), found(holding), found(near)];
    if (/\s/.test(text)) {
      const options = withOptionsIn(text.split(/\s+/), byTask);
      const [best, second] = [byTask.slice(0, 1), nearlyDefined.slice(0, 1)];
      // The words of a field's name may also be a task, so the best of each come first.
      const bestOfEach = best[0]?.command === second[0]?.command ? second : [...best, ...second];
      return [...certain, prefixed, options, missed.slice(0, 1), bestOfEach, byTask, nearlyDefined, held];
    }
    const options = withOption(text);
    // One word. It is a whole name,
    if (exact.length > 0) return [...certain, prefixed, held, options, byTask, defined];
    // or in capitals, as an option is,
    if (text === text.toUpperCase()) return [...certain, options, prefixed, defined, held, missed, byTask];
    // or no word of the language, so most likely a part of a name.
    if (!tasks?.ranker.isPlainWord(text))
      return [...certain, prefixed, options, defined, nearlyDefined, held, missed, byTask];
    // A plain word may be any of these, so the best of each come first.
    return [
      ...certain,
      prefixed.slice(0, NAMES_BEFORE_TASKS),
      options.slice(0, 1),
      byTask.slice(0, NAMES_BEFORE_TASKS),
      defined.slice(0, 1),
      prefixed,
      options,
      byTask,
      defined,
      held,
    ];
  }

  return (query) => {
    const first = new Map<number, Found>();
    for (const one of inOrder(query).flat()) {
      const earlier = first.get(one.command);
      // A command that is asked for by name opens at its top, though it may define a field of that name.
      if (earlier && !earlier.isByTask && one.field) continue;
      first.set(one.command, { ...one, ...earlier, isByTask: (earlier ?? one).isByTask });
    }
    return [...first.values()];
  };
}

function atField(field: Field): Found {
  return { command: field.page, field };
}

/** What follows the address of a result's page. */
export function suffixOf({ call, option, field }: Found): string {
  if (field) return `#${encodeURIComponent(field.anchor)}`;
  if (call !== undefined && !mayHoldPassword(call)) return `?${String(new URLSearchParams({ call }))}`;
  return option?.id === undefined ? '' : `#${argumentAnchor(option.id)}`;
}
