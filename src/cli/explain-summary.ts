// Counts what would fail. A summary may be passed around, so it holds no key or value of any call.
import type { Availability } from '../grammar/availability.ts';
import type { Match } from '../grammar/matcher/match.ts';
import { compareText } from '../model/command.ts';
import { plural } from '../text/data.ts';
import { printable } from '../text/escape.ts';
import type { Call } from './explain-input.ts';

/** Beyond this many names that the reference lacks, the rest share one row. */
const MOST_UNKNOWN_NAMES = 100;
const COMMAND_NAME = /^[a-z_][\w.-]{0,39}$/i;

interface Row {
  /** Null for lines whose first word is not shown. */
  command: string | null;
  option?: string;
  reason: string;
  count: number;
}

interface Report {
  calls: number;
  available: number;
  unavailable: number;
  unjudged: number;
  /** A call that lacks two options counts in two rows. */
  failures: Row[];
  /** Available, but the server was seen to answer some call of the command differently. */
  differing: Row[];
  unknowns: Row[];
}

interface Summary {
  add: (call: Call, match: Match, availability: Availability) => void;
  report: () => Report;
}

export function createSummary(): Summary {
  const totals = { calls: 0, available: 0, unavailable: 0, unjudged: 0 };
  const [failures, differing, unknowns] = [
    new Map<string, Row>(),
    new Map<string, Row>(),
    new Map<string, Row>(),
  ];
  const unknownNames = new Set<string>();

  /** MONITOR prints only commands that its server has. On any other line, the first word may be a secret. */
  function unknownName({ isMonitored }: Call, { words: [first] }: Match): string | null {
    if (!isMonitored || !first || !COMMAND_NAME.test(first.text)) return null;
    const name = first.text.toUpperCase();
    if (unknownNames.size < MOST_UNKNOWN_NAMES) unknownNames.add(name);
    return unknownNames.has(name) ? name : null;
  }

  return {
    add(call, match, { available, reason, lacks, differs }) {
      const command = match.command ?? unknownName(call, match);
      totals.calls++;
      if (available === null) {
        totals.unjudged++;
        count(unknowns, command, reason);
      } else if (available) {
        totals.available++;
        if (differs) count(differing, command, 'Some call of it has another reply or effect.');
      } else {
        totals.unavailable++;
        if (!lacks) count(failures, command, reason);
        for (const lack of lacks ?? []) count(failures, command, lack.reason, lack.what);
      }
    },
    report: () => ({
      ...totals,
      failures: sorted(failures),
      differing: sorted(differing),
      unknowns: sorted(unknowns),
    }),
  };
}

function count(rows: Map<string, Row>, command: string | null, reason: string, option?: string): void {
  const key = `${command}\n${reason}`;
  const row = rows.get(key);
  if (row) row.count++;
  else rows.set(key, { command, option, reason, count: 1 });
}

function sorted(rows: Map<string, Row>): Row[] {
  return [...rows.values()].sort((a, b) => b.count - a.count || compareText(labelOf(a), labelOf(b)));
}

function labelOf({ command, option }: Row): string {
  return [command ?? '(other lines)', option].filter(Boolean).join(' ');
}

export function summaryAsText(report: Report): string {
  const { calls, available, unavailable, unjudged, failures, differing, unknowns } = report;
  const all = [...failures, ...differing, ...unknowns];
  const countWidth = Math.max(...all.map((row) => String(row.count).length));
  const labelWidth = Math.max(...all.map((row) => labelOf(row).length));
  const lineOf = (row: Row): string =>
    printable(
      `  ${String(row.count).padStart(countWidth)}  ${labelOf(row).padEnd(labelWidth)}  ${row.reason}`,
    );
  const section = (title: string, rows: Row[]): string[] =>
    rows.length > 0 ? [title, ...rows.map(lineOf)] : [];
  return [
    ...section('Would fail:', failures),
    ...section('May behave differently:', differing),
    ...section('Not judged:', unknowns),
    `${plural(calls, 'call')}: ${available} available, ${unavailable} not available, ${unjudged} not judged.`,
  ].join('\n');
}
