// Hashes that tell which of a site's files an edit can have changed.
import type { Memory } from '../../cache/unchanged-pages.ts';
import type { FinishedCommand } from '../../model/finished.ts';
import { once } from '../../text/data.ts';

export interface Fingerprints {
  /** Of all that is known of a command but its clients' methods. */
  of: (command: FinishedCommand) => string;
  /** Of the same for several commands, less their texts. An edit to prose leaves it alone. */
  ofFacts: (commands: FinishedCommand[]) => string;
}

export function createFingerprints(memory: Memory): Fingerprints {
  // The text as it was written is in no file: the finished body is.
  const factsOf = once(({ page, body: _b, replies: _r, methods: _m, ...facts }: FinishedCommand) =>
    memory.hashOfFields({
      ...facts,
      page: page && memory.hashOfFields({ ...page, text: '', included: undefined }),
    }),
  );
  return {
    of: once((command: FinishedCommand) => memory.hash(factsOf(command), command.body)),
    ofFacts: once((commands: FinishedCommand[]) => memory.hash(commands.map(factsOf))),
  };
}
