// Finishes every page of a reference, and remembers what each depended on.
import type { Memory, Step } from '../cache/unchanged-pages.ts';
import type { Command } from '../model/command.ts';
import type { Problem, Report } from '../model/diagnostic.ts';
import type { FinishedCommand, FinishedGuide, FinishedReference } from '../model/finished.ts';
import type { Guide, Reference } from '../model/reference.ts';
import { routeOf } from '../model/urls.ts';
import { once } from '../text/data.ts';
import { anchorsOn, contextOf, finishCommand, finishGuide, type Page } from './finish-page.ts';
import { createLinks } from './links/resolve.ts';
import { indexTargets } from './links/targets.ts';
import type { HostedUrl } from './links/unpublished.ts';
import type { Context } from './rewrite.ts';

export interface FinishSettings {
  base: string;
  /** Off where only command pages are written. Guides can be linked to all the same. */
  guides: boolean;
  memory: Memory;
  /** Without it, a link to a file that the site lacks becomes plain text. */
  hostedUrl?: HostedUrl;
  /** Only these commands are finished. The others can be linked to all the same. */
  only?: (command: Command) => boolean;
}

/** What finishing one page gave, and the pages whose anchors it needed, each with its hash at the time. */
interface Work<Changes> {
  changes: Changes;
  /** Of the body among the changes, which is a part of many later keys. */
  bodyHash: string;
  problems: Problem[];
  consulted: [route: string, hash: string][];
  /** The files whose address at their host it needed. */
  hosted: [path: string, url: string][];
}

/** What another thread needs to finish pages. */
interface Finishing extends Pick<FinishSettings, 'base' | 'guides'> {
  reference: Reference;
  /** Of each command, and then of each guide. */
  hashes: string[];
}

interface Finisher {
  command: (command: Command) => FinishedCommand;
  guide: (guide: Guide) => FinishedGuide;
  redirects: FinishedReference['redirects'];
}

/** Runs every rewrite on every page and on the Markdown in the metadata. */
export function finishReference(
  reference: Reference,
  settings: FinishSettings,
  report: Report,
): FinishedReference {
  const { base, guides, memory, only = () => true } = settings;
  const hashOf = once((page: Page) =>
    memory.hashOfFields({ ...withoutUnread(page), page: memory.hashOfPage(page.page) }),
  );
  const callOff = memory.lookAhead('rewrites', (): Finishing => {
    const hashes = [...reference.commands, ...reference.guides].map(hashOf);
    return {
      reference: { ...reference, commands: reference.commands.map(withoutUnread) },
      hashes,
      base,
      guides,
    };
  });
  const { command, guide, redirects } = createFinisher(reference, settings, hashOf, report);
  const finished = {
    ...reference,
    commands: reference.commands.filter(only).map(command),
    guides: guides ? reference.guides.map(guide) : [],
    compatibility: [],
    redirects,
  };
  callOff();
  return finished;
}

/** Another thread knows no file's host, so a page that needs one is finished again by the first. */
export function finishingSteps({ reference, hashes, base, guides }: Finishing, memory: Memory): Step[] {
  const byPage = new Map(
    [...reference.commands, ...reference.guides].map((page, index) => [page, hashes[index]]),
  );
  const hashOf = (page: Page): string => byPage.get(page) ?? '';
  const { command, guide } = createFinisher(reference, { base, guides, memory }, hashOf, () => undefined);
  return [
    ...reference.commands.map((one) => () => command(one)),
    ...(guides ? reference.guides : []).map((one) => () => guide(one)),
  ];
}

/** A page less what no rewrite reads. */
function withoutUnread<P extends Page>(page: P): P {
  return { ...page, methods: undefined, replyCases: undefined };
}

function createFinisher(
  reference: Reference,
  { base, memory, hostedUrl = () => undefined }: FinishSettings,
  hashOf: (page: Page) => string,
  report: Report,
): Finisher {
  const targets = indexTargets(reference);
  const pages = new Map([...reference.commands, ...reference.guides].map((page) => [routeOf(page), page]));
  const anchors = once(
    (page: Page) => new Set(memory.recall(`anchors-${hashOf(page)}`, () => anchorsOn(page))),
  );
  let consulted = new Set<Page>();
  let hosted = new Set<string>();
  const links = createLinks(reference, targets, {
    base,
    hostedUrl(path) {
      hosted.add(path);
      return hostedUrl(path);
    },
    anchorsOf(page) {
      consulted.add(page);
      return anchors(page);
    },
  });
  // Besides its own text and the anchors it names, a page depends only on what exists and where.
  const { commands, omitted, files, upstream, partial } = reference;
  const addresses = [...targets.byRoute, ...targets.byFile].map(([key, { route, anchors: own }]) => [
    key,
    route,
    own,
  ]);
  const world = memory.hash(
    base,
    upstream,
    partial,
    omitted,
    files,
    addresses,
    commands.map(({ name }) => name),
    reference.guides.map(({ isProtocol }) => isProtocol),
  );

  function finish<P extends Page, Changes extends { body: string }>(
    page: P,
    change: (page: P, context: Context) => Changes,
  ): P & Changes {
    const work = (): Work<Changes> => {
      const problems: Problem[] = [];
      consulted = new Set();
      hosted = new Set();
      const changes = change(
        page,
        contextOf(page, (problem) => problems.push(problem), links),
      );
      return {
        changes,
        bodyHash: memory.hash(changes.body),
        problems,
        consulted: [...consulted].map((other) => [routeOf(other), hashOf(other)]),
        hosted: [...hosted].map((path) => [path, hostedUrl(path) ?? '']),
      };
    };
    const holds = (earlier: Work<Changes>): boolean =>
      earlier.consulted.every(([route, hash]) => hashOf(pages.get(route) ?? page) === hash) &&
      earlier.hosted.every(([path, url]) => (hostedUrl(path) ?? '') === url);
    const { changes, bodyHash, problems } = memory.recall(world + hashOf(page), work, holds);
    memory.identify(changes.body, bodyHash);
    problems.forEach((problem) => report(problem));
    return { ...page, ...changes };
  }

  return {
    command: (command) => finish(command, finishCommand),
    guide: (guide) => finish(guide, finishGuide),
    redirects: targets.redirects,
  };
}
