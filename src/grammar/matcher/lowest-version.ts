import { type Argument, tokensOf } from '../../model/argument.ts';
import type { Grammar } from '../../model/command.ts';
import { laterVersion } from '../../model/version.ts';
import type { WordStep } from './steps.ts';

/** The latest `since` of what a call uses. Where the arguments are silent, the history's words may tell. */
export function lowestVersion(
  { since, history = [], arguments: list }: Grammar,
  taken: WordStep[],
): string | undefined {
  const uses = new Map<WordStep, number>();
  for (const step of taken) uses.set(step, (uses.get(step) ?? 0) + 1);
  const steps = [...uses.keys()];
  const known = tokensOf(list).map((token) => token.toUpperCase());
  const notes = history.map(({ version, note }) => {
    const quoted = (note.match(/`[^`]+`/g) ?? []).flatMap((span) => span.match(/[\w-]+/g) ?? []);
    return {
      version,
      note,
      keywords: quoted.filter((word) => known.includes(word)),
      words: note.toLowerCase().split(/[^\w-]+/),
    };
  });

  const used = steps.flatMap((step) => (step.kind === 'token' ? [step.text] : []));
  const undated = steps.flatMap((step) => (step.kind === 'token' && step.since === since ? [step.text] : []));
  const added = undated.map((keyword) =>
    notes.find(
      ({ note, keywords }) =>
        /^(Added|`)/.test(note) &&
        /option|argument/.test(note) &&
        keywords.includes(keyword) &&
        !note.includes(`for \`${keyword}\``),
    ),
  );
  const combined = notes.filter(
    ({ note, keywords }) =>
      /\btogether\b/.test(note) && keywords.length > 1 && keywords.every((keyword) => used.includes(keyword)),
  );

  const repeated = steps
    .filter((step) => (uses.get(step) ?? 0) > 1)
    .map(({ argument }) => argument.display.toLowerCase());
  const namesIt = (words: string[]): boolean =>
    repeated.some((name) => listsIn(list) === 1 || words.includes(name) || words.includes(`${name}s`));
  const variadic = notes.find(({ note, words }) => /\b(multiple|variadic)\b/i.test(note) && namesIt(words));
  return [
    ...steps.map((step) => step.since),
    ...[...added, ...combined, variadic].map((found) => found?.version),
  ].reduce(laterVersion, since);
}

function listsIn(list: Argument[]): number {
  return list.reduce((count, argument) => count + Number(argument.multiple) + listsIn(argument.arguments), 0);
}
