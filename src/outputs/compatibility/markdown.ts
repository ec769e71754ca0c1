// The compatibility table as Markdown that stands alone, for a README or another site.
import type { FinishedReference } from '../../model/finished.ts';
import type { Matrix, MatrixSection } from '../../model/matrix.ts';
import {
  describeSupport,
  describeTally,
  type Proof,
  proofsOf,
  STATUS_LABELS,
  STATUS_MEANINGS,
  STATUSES,
  type Support,
} from '../../model/support.ts';
import { codeFence, escapeMarkdown } from '../../text/escape.ts';
import { fileProduct, type Product } from '../product.ts';
import { matrixOf } from './matrix.ts';

/** The file at `path`, if the reference was compared with any server. */
export function compatibilityProducts(reference: FinishedReference, path: string): Product[] {
  if (reference.compatibility.length === 0) return [];
  return [fileProduct(path, () => matrixMarkdown(matrixOf(reference)))];
}

function matrixMarkdown({ method, servers, sections }: Matrix): string {
  const names = servers.map(({ name }) => name);
  const blocks = [
    '# Compatibility',
    ...servers.map(({ sentence }) => escapeMarkdown(sentence)),
    escapeMarkdown(method),
    STATUSES.map((status) => `- **${STATUS_LABELS[status]}**: ${STATUS_MEANINGS[status]}`).join('\n'),
    table(
      ['Group', ...names],
      sections.map(({ title, tallies }) => [title, ...tallies.map(describeTally)]),
    ),
    ...sections.flatMap((section) => sectionBlocks(section, names)),
    ...servers
      .filter(({ extra }) => extra.length > 0)
      .flatMap(({ name, extra }) => [
        `## Other commands of ${escapeMarkdown(name)}`,
        escapeMarkdown(extra.map((command) => `\`${command}\``).join(', ')),
      ]),
  ];
  return `${blocks.join('\n\n')}\n`;
}

function sectionBlocks({ title, rows }: MatrixSection, servers: string[]): string[] {
  return [
    `## ${escapeMarkdown(title)}`,
    table(
      ['Command', ...servers],
      rows.map(({ name, support }) => [`\`${name}\``, ...support.map(cellOf)]),
    ),
    ...rows.flatMap(({ name, support }) => support.flatMap((cell) => differenceBlocks(name, cell))),
  ];
}

function cellOf(support: Support): string {
  const label = STATUS_LABELS[support.status];
  const details = [describeSupport(support), support.note && `Note: ${support.note}`].filter(Boolean);
  return details.length > 0 ? `${label}. ${details.join(' ')}` : label;
}

function differenceBlocks(command: string, support: Support): string[] {
  const transcripts = proofsOf(support).map((proof) =>
    codeFence('text', transcriptOf(proof, support.server)),
  );
  if (transcripts.length === 0) return [];
  return [`### ${escapeMarkdown(`${command} on ${support.server}`)}`, ...transcripts];
}

function transcriptOf({ calls, authority, expected, actual, isExample }: Proof, server: string): string {
  return [
    ...(isExample ? ['# From an example on the command’s page'] : []),
    ...calls.map((call) => `> ${call}`),
    `# ${authority}`,
    expected,
    `# ${server}`,
    actual,
  ].join('\n');
}

/** Cells are plain text, with code in backticks. */
function table(titles: string[], rows: string[][]): string {
  // A bar ends a cell even inside code, where `escapeMarkdown` leaves it.
  const escaped = (cell: string): string => escapeMarkdown(cell).replace(/(?<!\\)\|/g, '\\|');
  const line = (cells: string[]): string => `| ${cells.map(escaped).join(' | ')} |`;
  return [line(titles), `|${' --- |'.repeat(titles.length)}`, ...rows.map(line)].join('\n');
}
