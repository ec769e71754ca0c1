import { type Example, findExamples } from '../markdown/examples.ts';
import type { Command } from '../model/command.ts';
import type { FinishedReference } from '../model/finished.ts';
import { routeOf } from '../model/urls.ts';
import type { Sandbox } from '../server/sandbox.ts';
import { hashOfData } from '../system/hash.ts';
import type { Run } from './run.ts';

export type PageExample = Example & {
  page: string;
  /** The hash of the calls above it. */
  after: string;
};

/** Starts or borrows the server on the first call. */
export type OpenSandbox = () => Promise<Sandbox>;

export interface Asking {
  run: Run;
  commands: Command[];
  /** Absent in a run with no server. */
  open?: OpenSandbox;
}

/** The examples of every page, by its route. */
export function examplesByPage({ commands, guides }: FinishedReference): Map<string, PageExample[]> {
  return new Map(
    [...commands, ...guides].map((one) => {
      const page = routeOf(one);
      const found = one.page ? findExamples(one.body, one.page) : [];
      return [
        page,
        found.map((example, index) => ({
          ...example,
          page,
          after: hashOfData(found.slice(0, index).map(({ calls }) => calls)),
        })),
      ];
    }),
  );
}
