import { snippet } from '../grammar/calls/snippets.ts';
import { splitCall } from '../grammar/calls/words.ts';
import type { Client } from '../grammar/calls/clients.ts';

export function snippetOf(client: Client, lines: string[]): string {
  const calls = lines.map(splitCall);
  if (calls.some(({ fault }) => fault)) throw new Error('A line cannot be split into words.');
  return snippet(
    client,
    calls.map(({ words }) => words).filter((words) => words.length > 0),
  );
}
