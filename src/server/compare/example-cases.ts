import type { LabelledWord } from '../../grammar/matcher/match.ts';
import { isNotation } from '../../grammar/notations.ts';
import type { Setup } from '../probe/data-commands.ts';
import { KEYS } from '../probe/placeholders.ts';
import type { Case, Vocabulary } from './case.ts';
import type { ComparedCommand } from './subject.ts';
import { isUnsteady } from './values.ts';

const MOST_CALLS = 20;

/**
 * Each call of the command in its page's examples, after the calls above it, on cmdref's own keys.
 * An example is followed as far as it is steady, and touches only keys that can be removed afterwards.
 */
export function exampleCases(command: ComparedCommand, { commands, match }: Vocabulary): Case[] {
  const compared = new Set(commands.map(({ name }) => name));
  return (command.examples ?? []).flatMap(({ calls }) => {
    const cases: Case[] = [];
    const setup: Setup = [];
    const keys: string[] = [];
    for (const line of calls.slice(0, MOST_CALLS)) {
      const { valid, command: name = '', words } = match(line);
      const isUsable = words.some(isKeyWord) && !words.some((word) => word.bytes ?? isUnsteady(word));
      if (!valid || !compared.has(name) || !isUsable) break;
      for (const { text } of words.filter(isKeyWord)) if (!keys.includes(text)) keys.push(text);
      if (keys.length > KEYS.length) break;

      const call = words.map((word) =>
        isKeyWord(word) ? (KEYS[keys.indexOf(word.text)] ?? '') : textOf(word),
      );
      const options = words.filter(({ role, text }) => role === 'token' || isNotation(text)).map(textOf);
      if (name === command.name) cases.push({ setup: [...setup], call, options: [...new Set(options)] });
      // `*` asks for an id from the clock, which later replies would show.
      if (options.includes('*')) break;
      setup.push(call);
    }
    return cases;
  });
}

function isKeyWord({ role, type, untyped, argument = '' }: LabelledWord): boolean {
  return role === 'value' && (type === 'key' || (untyped === true && /key$/i.test(argument)));
}

function textOf({ role, text }: LabelledWord): string {
  return role === 'value' ? text : text.toUpperCase();
}
