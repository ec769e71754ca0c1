import type { Nodes, PhrasingContent, RootContent, Table } from 'mdast';
import { OWN_ID } from '../../markdown/anchors.ts';
import { parseWithCallouts } from '../../markdown/callouts.ts';
import { findNodes } from '../../markdown/nodes.ts';
import { withoutHtml } from '../../markdown/portable/without-html.ts';
import { oneLine, withSingleSpaces } from '../../text/escape.ts';
import { withoutUnusedFootnotes } from './footnotes.ts';

/** Text as roff shows it, whatever it holds: no request, escape or control character gets through. */
export function escapeRoff(text: string): string {
  const special: Record<string, string> = {
    '\\': '\\e',
    '-': '\\-',
    '"': '\\(dq',
    "'": '\\(aq',
    '`': '\\(ga',
    '^': '\\(ha',
    '~': '\\(ti',
    '\u00a0': '\\~',
    '\t': '    ',
  };
  return text
    .replace(/[^\P{Cc}\n\t]|\p{Default_Ignorable_Code_Point}/gu, '')
    .replace(
      /[\\\-"'`^~\t]|[^\n -~]/gu,
      (character) =>
        special[character] ?? `\\[u${character.codePointAt(0)?.toString(16).toUpperCase().padStart(4, '0')}]`,
    )
    .replace(/^\./gm, '\\&.');
}

/** Markdown as lines of man(7). Second-level headings become sections. */
export function toRoff(markdown: string): string[] {
  const tree = withoutUnusedFootnotes(parseWithCallouts(markdown));
  // The way through HTML, which also gives each link its address, is slow. Most texts have no need of it.
  const isPlain = findNodes(tree, 'html', 'linkReference', 'imageReference').length === 0;
  return (isPlain ? tree : withoutHtml(tree)).children.flatMap(block);
}

function literal(code: string): string[] {
  return [
    '.PP',
    '.RS 4',
    '.nf',
    ...escapeRoff(code)
      .split('\n')
      .map((line) => line.trimEnd()),
    '.fi',
    '.RE',
  ];
}

function block(node: RootContent): string[] {
  switch (node.type) {
    case 'heading': {
      const title = oneLine(plain(node).replace(OWN_ID, ''));
      if (title === '') return [];
      return [node.depth <= 2 ? `.SH "${escapeRoff(title.toUpperCase())}"` : `.SS "${escapeRoff(title)}"`];
    }
    case 'paragraph':
      return paragraph('.PP', inline(node.children));
    case 'code':
      return node.value.trim() === '' ? [] : literal(node.value);
    case 'blockquote':
      return indented(4, node.children);
    case 'footnoteDefinition':
      return ['.PP', footnoteMark(node), ...indented(4, node.children)];
    case 'list':
      return node.children.flatMap(({ checked, children: [first, ...rest] }, index) => {
        const [mark, width] = node.ordered ? [`${(node.start ?? 1) + index}.`, 4] : ['\\(bu', 2];
        // With no words to stand beside, the mark has a line of its own.
        if (first?.type !== 'paragraph')
          return [`.IP ${mark} ${width}`, '\\&', ...indented(width, first ? [first, ...rest] : [])];
        const box = typeof checked === 'boolean' ? `[${checked ? 'x' : ' '}] ` : '';
        return [...paragraph(`.IP ${mark} ${width}`, box + inline(first.children)), ...indented(width, rest)];
      });
    case 'table':
      return table(node);
    default:
      return [];
  }
}

/** A terminal is too narrow for tables of prose, so each row becomes a tagged paragraph. */
function table({ children: [head, ...rows] }: Table): string[] {
  const labels = head?.children.map((cell) => escapeRoff(oneLine(plain(cell)))) ?? [];
  const body = rows.flatMap((row) => {
    const cells = row.children.map((cell, index) => ({
      label: labels[index],
      text: inline(cell.children).trim(),
    }));
    const lines = cells
      .filter(({ text }) => text !== '')
      .map(({ label, text }) => (label ? `\\fI${label}:\\fR ${text}` : text));
    return paragraph('.IP \\(bu 2', lines.join('\n.br\n'));
  });
  return body.length > 0 ? body : paragraph('.IP \\(bu 2', labels.join('\n.br\n'));
}

function indented(width: number, nodes: RootContent[]): string[] {
  // A section cannot start inside an indent.
  const lines = nodes.flatMap(block).map((line) => line.replace(/^\.S[HS] /, '.PP\n.B '));
  return lines.length === 0 ? [] : [`.RS ${width}`, ...lines, '.RE'];
}

function paragraph(macro: string, text: string): string[] {
  const lines = text
    .split('\n')
    .map((line) => line.trim().replace(/^\.(?!br$)/, '\\&.'))
    .filter(Boolean)
    .filter((line, index, all) => line !== '.br' || all[index - 1] !== '.br');
  while (lines[0] === '.br') lines.shift();
  while (lines.at(-1) === '.br') lines.pop();
  return lines.length === 0 ? [] : [macro, ...lines];
}

function inline(nodes: PhrasingContent[], font = 'R'): string {
  const inFont = (next: string, text: string): string => `\\f${next}${text}\\f${font}`;
  const render = (node: PhrasingContent): string => {
    if (node.type === 'text') return escapeRoff(node.value);
    if (node.type === 'inlineCode') return inFont('B', escapeRoff(withSingleSpaces(node.value)));
    if (node.type === 'strong') return inFont('B', inline(node.children, 'B'));
    if (node.type === 'emphasis') return inFont('I', inline(node.children, 'I'));
    if (node.type === 'break') return '\n.br\n';
    if (node.type === 'image') return escapeRoff(node.alt ?? '');
    if (node.type === 'footnoteReference') return footnoteMark(node);
    // A terminal cannot strike text through, and unmarked it would read as if it still held.
    if (node.type === 'delete') return `[struck out: ${inline(node.children, font)}]`;
    if (!('children' in node)) return '';
    const isExternal = node.type === 'link' && /^https?:/.test(node.url) && plain(node) !== node.url;
    return (
      inline(node.children, font) +
      (isExternal ? ` <${escapeRoff(oneLine(node.url)).replace(/(?<=\w)\//g, '/\\:')}>` : '')
    );
  };
  return nodes.map(render).join('');
}

function footnoteMark({ identifier }: { identifier: string }): string {
  return `[${escapeRoff(identifier)}]`;
}

function plain(node: Nodes): string {
  if (node.type === 'break') return ' ';
  if (node.type === 'footnoteReference') return `[${node.identifier}]`;
  return 'value' in node ? node.value : 'children' in node ? node.children.map(plain).join('') : '';
}
