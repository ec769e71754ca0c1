import type { CommandChange, Diff } from '../analysis/diff.ts';
import type { RunOptions } from '../config/options.ts';
import { capitalised, plural } from '../text/data.ts';
import { codeSpan, printable } from '../text/escape.ts';
import { diff } from '../pipeline/verbs/diff.ts';
import { formatOf } from './flags.ts';
import { endStage, print } from './terminal.ts';

export async function diffCommand([before = '', after = '']: string[], options: RunOptions): Promise<void> {
  const result = await diff(before, after, options);
  endStage();
  print(
    (await formatOf(options)) === 'json'
      ? JSON.stringify(result, undefined, 2)
      : printable(releaseNotes(result)),
  );
}

/** Markdown, to paste into release notes. */
function releaseNotes({ added, removed, deprecated, changed, reworded }: Diff): string {
  const sections = {
    Added: added.map(codeSpan),
    Removed: removed.map(codeSpan),
    Deprecated: deprecated.map(
      ({ command, since, replacedBy }) =>
        `${codeSpan(command)}${since ? `, since ${since}` : ''}${replacedBy ? `; replaced by ${replacedBy}` : ''}`,
    ),
    Changed: changed.map((change) => [codeSpan(change.command), ...linesOf(change)].join('\n  - ')),
  };
  const parts = Object.entries(sections).flatMap(([title, items]) =>
    items.length > 0 ? [`## ${title}\n\n${items.map((item) => `- ${item}`).join('\n')}`] : [],
  );
  const wording =
    reworded.length > 0 ? [`The wording changed for ${plural(reworded.length, 'command')}.`] : [];
  return [
    ...(parts.length > 0 ? parts : ['No command was added, removed, deprecated or changed.']),
    ...wording,
  ].join('\n\n');
}

function linesOf({ arguments: edits, fields, notes }: CommandChange): string[] {
  return [
    ...edits.map(({ kind, argument, detail }) => {
      if (kind === 'changed') return `${codeSpan(argument)}: ${detail}`;
      return [kind === 'added' ? 'Added' : 'Removed', codeSpan(argument), detail].filter(Boolean).join(' ');
    }),
    ...fields.map(fieldLine),
    ...notes,
  ];
}

function fieldLine({
  field,
  old,
  new: now,
  added = [],
  removed = [],
}: CommandChange['fields'][number]): string {
  const gains = Object.entries({ added, removed }).flatMap(([how, words]) =>
    words.length > 0 ? [`${how} ${words.map(codeSpan).join(', ')}`] : [],
  );
  const change = gains.join('; ') || `${codeSpan(now)}, was ${codeSpan(old)}`;
  return `${capitalised(field)}: ${change}`;
}
