// Which of the vocabulary's phrases speak for a command of this reference, and how far they are trusted.
import type { FinishedCommand } from '../../../model/finished.ts';
import { ORIGIN, type Origin } from '../../search/task-index.ts';
import type { Analyzer } from '../../search/terms.ts';
import VOCABULARY from '../../search/vocabulary.json' with { type: 'json' };

const TASKS = new Map(Object.entries(VOCABULARY.tasks).map(([name, tasks]) => [name, tasks.split('; ')]));
/** Where fewer of the names are well known, the server is no Redis, and a familiar name may be a coincidence. */
const LEAST_SHARE_WELL_KNOWN = 0.5;
/** With so many it is one, however much it adds. */
const ENOUGH_WELL_KNOWN = 80;
const LONGEST_FIRST = [...TASKS.keys()].sort((a, b) => b.length - a.length);

export interface Phrase {
  text: string;
  origin: Origin;
}

/** `nameOf` gives the words in a name. */
export function vocabularyReader(
  commands: FinishedCommand[],
  nameOf: (command: FinishedCommand) => string,
  { termsOf, synonymsOf }: Analyzer,
): (command: FinishedCommand) => Phrase[] {
  const isLikeRedis =
    commands.filter(({ name }) => TASKS.has(name)).length >=
    Math.min(commands.length * LEAST_SHARE_WELL_KNOWN, ENOUGH_WELL_KNOWN);

  /** Whether the summary has a word of these phrases, other than the name that they share. */
  function agrees({ summary }: FinishedCommand, model: string): boolean {
    const said = new Set(termsOf(TASKS.get(model)?.join(' ') ?? ''));
    const own = termsOf(summary);
    return own.length === 0 || own.some((term) => [term, ...synonymsOf(term)].some((one) => said.has(one)));
  }

  return (command) => {
    const own = TASKS.get(command.name);
    if (own && isLikeRedis) return own.map((text) => ({ text, origin: ORIGIN.vocabulary }));
    // Phrases with capitals are error messages and clients' methods, which belong to the model alone.
    const tasks = (own ? [command.name] : modelsOf(command.name))
      .filter((model) => agrees(command, model))
      .flatMap((model) => TASKS.get(model) ?? [])
      .filter((text) => own ?? text === text.toLowerCase());
    // "time left before a key expires" is about a list when it speaks for LTTL.
    const subject = own ? '' : nameOf(command);
    return tasks.map((text) => ({ text: `${text} ${subject}`, origin: ORIGIN.borrowed }));
  };
}

/**
 * The well-known commands that a name is built on: EXPIRE for LEXPIRE and EXPIREMEMBER, and both
 * ZRANGE and WATCH for ZRANGE.WATCH. The longest is taken first, and the rest of the name is read again.
 */
export function modelsOf(name: string): string[] {
  const model = LONGEST_FIRST.find((candidate) => name.includes(candidate));
  return model === undefined ? [] : [model, ...modelsOf(name.replaceAll(model, '/'))];
}

export function isWellKnown(name: string): boolean {
  return TASKS.has(name);
}
