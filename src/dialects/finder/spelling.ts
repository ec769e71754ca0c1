import { withoutPrompt } from '../../grammar/calls/prompt.ts';
import { isCapitals, isDotted, knownCommands, loose } from '../pages/names.ts';
import type { Block } from '../pages/outline.ts';
import type { Candidate, Spelling } from './candidate.ts';
import wellKnown from './well-known.json' with { type: 'json' };

/** Redis's own commands. A list that has many of them is a list of commands, however it is written. */
export const WELL_KNOWN = knownCommands(new Map(wellKnown.map((name) => [name, {}])));

export function spellingOf(written: string): Spelling {
  const [first = ''] = written.trim().split(/[\s[<(),:\P{ASCII}]/u, 1);
  const isLowerCase = /^[a-z_][a-z\d_.-]*$/.test(first);
  // `Jar.checksum` is a function's name.
  if (isDotted(first) && (isLowerCase || isCapitals(first))) return 'dotted';
  if (isCapitals(first)) return 'capitals';
  return isLowerCase ? 'lower case' : 'word';
}

/** Whether it is written as prose never writes a word. */
export function isSpelledAsName({ spelling }: Pick<Candidate, 'spelling'>): boolean {
  return spelling === 'dotted' || spelling === 'capitals';
}

export function isWellKnown({ name }: Pick<Candidate, 'name'>): boolean {
  return WELL_KNOWN.metadataOf(name) !== undefined;
}

/** Looks up how some blocks call a command, if they do. Code may lie inside a list or a component too. */
export function callsIn(blocks: Block[], lines: string[]): (name: string) => Candidate['call'] {
  const calls = new Map<string, Candidate['call']>();
  const hasPrompt = (line: string): boolean =>
    withoutPrompt(line) !== undefined && !line.trimStart().startsWith('>');
  const code: string[] = [];
  for (const { kind, text, from, to } of blocks) {
    const own = kind === 'code' ? text.split('\n') : lines.slice(from, to).filter(hasPrompt);
    own.forEach((line) => code.push(line));
  }
  for (const line of code) {
    const typed = withoutPrompt(line);
    const words = (typed ?? line).trim().split(/\s+/, 3);
    const isName = isSpelledAsName({ spelling: spellingOf(words[0] ?? '') });
    // A shell's prompt may be `>` too, and its programs are in lower case.
    const isPrompted = typed !== undefined && (isName || !line.trimStart().startsWith('>'));
    if (!isPrompted && !isName) continue;
    for (let count = 1; count <= words.length; count++) {
      const key = loose(words.slice(0, count).join(' '));
      if (isPrompted || !calls.has(key)) calls.set(key, isPrompted ? 'prompted' : 'bare');
    }
  }
  return (name) => calls.get(loose(name));
}
