import { escapeMarkdown } from '../../../text/escape.ts';
import { readVersion } from '../../pages/facts.ts';
import { startsWithName } from '../../pages/names.ts';
import { hasNotation, readsAsSyntax, takesKey } from '../../syntax-line/call-or-syntax.ts';
import type { Row } from '../candidate.ts';
import { markIn, namesInRun, plain } from './cells.ts';
import { type Role, rolesOf } from './columns.ts';
import type { Grid } from './grids.ts';

const NOTHING = /^([-–—/]|n\/a)?$/i;

/** A row for each name in a table. The other cells become its text: the description, then `**Title:** cell`. */
export function rowsOfGrid(grid: Grid): Row[] {
  const roles = rolesOf(grid);
  if (!roles) return [];
  const titles = grid.titles.map(plain);
  const [nameAt, groupAt] = [roles.indexOf('name'), roles.indexOf('group')];
  const supportOf = supportReader(grid, roles);
  let group: string | undefined;

  return grid.rows.flatMap(({ row, cells }) => {
    const cellOf = (role: Role): string => cells[roles.indexOf(role)] ?? '';
    const wordsOf = (cell: string): string => (grid.isCode ? cell : plain(cell));
    // A group's name is often written only in its first row.
    group = wordsOf(cells[groupAt] ?? '') || group;
    const run = namesInRun(cellOf('name'));
    const written = wordsOf(cellOf('name'));
    if (written === '') return [];

    const syntaxAt = syntaxColumn(cells.map(wordsOf), roles, grid);
    const syntax = syntaxAt === -1 ? undefined : withName(written, wordsOf(cells[syntaxAt] ?? ''));
    const since = readVersion(wordsOf(cellOf('since')));
    const isUsed = (cell: string, at: number): boolean =>
      [nameAt, groupAt, syntaxAt].includes(at) ||
      NOTHING.test(cell) ||
      (roles[at] === 'since' && since !== undefined) ||
      (roles[at] === 'support' && markIn(cell) === 'yes');
    const shown = cells.flatMap((cell, at) => {
      if (isUsed(cell, at)) return [];
      const text = grid.isCode ? escapeMarkdown(cell) : cell.replaceAll('\\|', '|');
      const isDescription = roles[at] === 'description';
      return [{ isDescription, text: isDescription || !titles[at] ? text : `**${titles[at]}:** ${text}` }];
    });
    shown.sort((a, b) => Number(b.isDescription) - Number(a.isDescription));
    const common = {
      row,
      textRow: row,
      text: shown.map(({ text }) => text).join('\n\n'),
      isDescribed: shown[0]?.isDescription === true,
      support: /^\W*~~/.test(cellOf('name')) ? 'no' : supportOf(cells),
      column: titles[nameAt],
      group,
      since,
    } satisfies Partial<Row>;
    if (run.length > 0) return run.map((name): Row => ({ ...common, written: name }));
    return [{ ...common, written, syntax }];
  });
}

/** The cell with the syntax line, or with the arguments. In code with no header, they follow the name. */
function syntaxColumn(cells: string[], roles: Role[], { titles }: Grid): number {
  const stated = roles.indexOf('syntax');
  if (stated !== -1) return NOTHING.test(cells[stated] ?? '') ? -1 : stated;
  const nameAt = roles.indexOf('name');
  const isBareName = /^[A-Z\d ._-]+$|^\S+$/.test(cells[nameAt] ?? '');
  const at = titles.length === 0 && isBareName ? nameAt + 1 : roles.indexOf('arguments');
  const line = withName(cells[nameAt] ?? '', cells[at] ?? '');
  const isTelling = roles[at] === 'arguments' || hasNotation(line) || takesKey(line);
  return !NOTHING.test(cells[at] ?? '') && isTelling && readsAsSyntax(line) ? at : -1;
}

function withName(name: string, cell: string): string {
  const [first = ''] = name.toUpperCase().split(' ', 1);
  return startsWithName(cell, first) ? cell : `${name} ${cell}`;
}

/** Reads a row's marks. Only a column such as "Supported" is sure to be about whether the command works. */
function supportReader({ rows, titles }: Grid, roles: Role[]): (cells: string[]) => Row['support'] {
  // A command that is not "fully supported" still works.
  const marked = roles.flatMap((role, at) =>
    role === 'support' && !/full|complete/i.test(titles[at] ?? '') ? [at] : [],
  );
  const untitled = roles.flatMap((role, at) => (role === 'mark' ? [at] : []));
  const columns = marked.length > 0 ? marked : untitled;
  // With no tick beside it, an x may be one.
  const hasTicks = rows.some(({ cells }) => columns.some((at) => markIn(cells[at] ?? '') === 'yes'));
  return (cells) => {
    const texts = columns.map((at) => plain(cells[at] ?? ''));
    const marks = texts.map((text) => (hasTicks && NOTHING.test(text) ? 'blank' : markIn(text)));
    if (marks.length === 0 || marks.includes(undefined)) return undefined;
    if (marks.every((mark) => mark === 'yes')) return 'yes';
    const isSure = marked.length > 0 && marks.every((mark) => mark === 'no');
    return isSure && (hasTicks || !/^x$/i.test(texts[0] ?? '')) ? 'no' : 'unclear';
  };
}
