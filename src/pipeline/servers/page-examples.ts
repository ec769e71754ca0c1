import { type Example, findExamples } from '../../markdown/examples.ts';
import type { Command } from '../../model/command.ts';
import type { Passage } from '../../model/document.ts';
import type { FinishedCommand, FinishedGuide, FinishedReference } from '../../model/finished.ts';
import { routeOf } from '../../model/urls.ts';
import type { Sandbox } from '../../server/sandbox.ts';
import { createListHash } from '../../system/hash.ts';
import type { Run } from '../run.ts';

export type PageExample = Example & {
  page: string;
  /** The hash of the calls above it. */
  after: string;
  /** The same without the `redis-cli` blocks, as a recorded file may have it. What held without them still holds. */
  afterOthers: string;
};

/** Starts or borrows the server on the first call. */
export type OpenSandbox = () => Promise<Sandbox>;

export interface Asking {
  run: Run;
  commands: Command[];
  /** Absent in a run with no server. */
  open?: OpenSandbox;
}

/** Several stages ask for a page's examples. Its text is parsed again only if it has changed. */
const parsed = new WeakMap<Passage, { route: string; body: string; examples: PageExample[] }>();

/** The examples of every page, by its route. */
export function examplesByPage({ commands, guides }: FinishedReference): Map<string, PageExample[]> {
  return new Map([...commands, ...guides].map((one) => [routeOf(one), examplesOf(one)]));
}

function examplesOf(one: FinishedCommand | FinishedGuide): PageExample[] {
  const { page: source, body } = one;
  if (!source) return [];
  const route = routeOf(one);
  const known = parsed.get(source);
  if (known?.body === body && known.route === route) return known.examples;

  const [above, othersAbove] = [createListHash(), createListHash()];
  const examples = findExamples(body, source).map((example) => {
    const placed = { ...example, page: route, after: above.digest(), afterOthers: othersAbove.digest() };
    above.add(example.calls);
    if (example.language !== 'redis-cli') othersAbove.add(example.calls);
    return placed;
  });
  parsed.set(source, { route, body, examples });
  return examples;
}
