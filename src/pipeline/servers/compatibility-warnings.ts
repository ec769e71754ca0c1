// What a maintainer is told while servers are compared.
import { regressionsOf } from '../../analysis/regressions.ts';
import type { Compatibility, ServerRecord } from '../../model/compatibility.ts';
import type { FinishedReference } from '../../model/finished.ts';
import { slugOf } from '../../model/urls.ts';
import { displayPath } from '../../system/paths.ts';
import { didYouMean } from '../../text/near-match.ts';
import { examplesByPage } from './page-examples.ts';
import type { ReadRecord } from './recorded-server.ts';
import type { Run } from '../run.ts';
import { reportDifference } from './transcripts.ts';

const MOST_NAMED = 8;

export function reportStale({ report, settings }: Run, { compatibility, stale }: ReadRecord): void {
  for (const [what, names] of Object.entries(stale)) {
    if (names.length === 0) continue;
    const more = names.length > MOST_NAMED ? ` and ${names.length - MOST_NAMED} more` : '';
    report({
      id: 'stale-probe',
      file: displayPath(settings.compatibilityFile),
      message: `The ${what} of ${names.slice(0, MOST_NAMED).join(', ')}${more} have changed since ${compatibility.name} was probed, so what it did with them is not shown.`,
      hint: 'Build once with --probe.',
    });
  }
}

/** Format 1 has a probe's options and examples, and those alone make no command `full`. */
export function noteOldProbe({ report, settings }: Run, { name, tried, compared }: ServerRecord): void {
  if (!tried || compared) return;
  report({
    id: 'old-probe',
    file: displayPath(settings.compatibilityFile),
    message: `An older cmdref probed ${name} and compared no replies, so a command with no known fault is shown as "Not tested".`,
    hint: 'Build once with --probe.',
  });
}

export function reportRegressions({ report, settings }: Run, was: Compatibility, now: Compatibility): void {
  for (const message of regressionsOf(was, now, settings.probe === true))
    report({
      id: 'compatibility-regressed',
      file: displayPath(settings.compatibilityFile),
      message,
      hint: 'Mend the server, or accept the change: build once with --probe and without --strict.',
    });
}

/** An example that fails on the baseline is the page's fault, so the warning points at the page. */
export function reportMistakes({ report }: Run, reference: FinishedReference, baseline: Compatibility): void {
  const pages = examplesByPage(reference);
  for (const { page, ...found } of baseline.examples?.mistaken ?? []) {
    const showing = (pages.get(page) ?? []).filter(({ calls }) => calls.includes(found.call));
    // A page may make one call several times, and the reply tells which is meant.
    const places = showing.flatMap((example) =>
      example.calls.flatMap((call, index) => (call === found.call ? [{ example, index }] : [])),
    );
    const place = places.find(({ example, index }) => example.replies[index] === found.expected) ?? places[0];
    if (!place) continue;
    const verdict = { is: 'differs', index: place.index, ...found } as const;
    reportDifference(report, place.example, verdict, baseline.product ?? baseline.name);
  }
}

/** A server's notes from the config file, by command name. One that no page would show is reported. */
export function notesFor(
  { report, settings }: Run,
  { commands, omitted }: FinishedReference,
  server: string,
): Map<string, string> {
  const names = commands.map(({ name }) => name);
  const notes = new Map<string, string>();
  for (const [name, note] of Object.entries(settings.servers[server]?.notes ?? {})) {
    if (names.includes(name)) notes.set(name, note);
    else if (!omitted.includes(slugOf(name)))
      report({
        id: 'unused-note',
        file: settings.configFile ? displayPath(settings.configFile) : 'servers',
        message: `${server} has a note on ${name}, which is no command of the reference.`,
        hint: didYouMean(name, names),
      });
  }
  return notes;
}
