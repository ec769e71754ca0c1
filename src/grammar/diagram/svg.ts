import { type FakeSVG, OneOrMore, Skip, Stack } from '@prantlf/railroad-diagrams';
import { escapeHtml } from '../../text/escape.ts';
import type { Grammar } from '../../model/command.ts';
import { arrowOn } from './arrows.ts';
import { Box, layOutTracks, type Track } from './layout.ts';

const END = 14;
const MARGIN = 3;
const TITLE_HEIGHT = 34;

export interface DiagramOptions {
  /** Rows wrap so that the picture is no wider than this, in pixels. */
  width: number;
  /** Where the node of an argument links to. */
  linkTo?: (argumentId: string) => string;
}

export interface Diagram {
  svg: string;
  width: number;
  height: number;
}

interface Drawing {
  rails: string[];
  /** Rails that are travelled against the direction in which they are drawn. */
  loops: string[];
  ends: string[];
  arrows: string[];
  boxes: string[];
}

/** A railroad diagram as SVG. It has classes and no colours: the page's style sheet draws it. */
export function railroadDiagram(command: Grammar, { width, linkTo }: DiagramOptions): Diagram {
  const drawing: Drawing = { rails: [], loops: [], ends: [], arrows: [], boxes: [] };
  const tracks = layOutTracks(command, width - 2 * (END + MARGIN));
  let height = MARGIN;
  for (const track of tracks) height = drawTrack(track, height, drawing, linkTo) + MARGIN;
  const drawn = Math.max(...tracks.map(({ rails }) => rails.width)) + 2 * (END + MARGIN);
  const paths = (['rails', 'loops', 'ends', 'arrows'] as const)
    .filter((name) => drawing[name].length > 0)
    .map((name) => `<path class="${name}" d="${drawing[name].join('')}"/>`);
  const size = `width="${drawn}" height="${height}" viewBox="0 0 ${drawn} ${height}"`;
  return {
    svg: `<svg class="railroad" ${size} role="group" aria-label="Railroad diagram">${paths.join('')}${drawing.boxes.join('')}</svg>`,
    width: drawn,
    height,
  };
}

/** Returns the y of the track's lower edge. */
function drawTrack(
  { title, rails }: Track,
  top: number,
  drawing: Drawing,
  linkTo: DiagramOptions['linkTo'],
): number {
  const y = top + (title === undefined ? 0 : TITLE_HEIGHT) + rails.up;
  if (title !== undefined) {
    drawing.boxes.push(`<text class="title" x="0" y="${top + 24}">${escapeHtml(title)}:</text>`);
  }
  const [right, bottom] = [MARGIN + END + rails.width, y + rails.height];
  drawing.rails.push(`M${MARGIN} ${y}h${END}`, `M${right} ${bottom}h${END}`);
  drawing.ends.push(`M${MARGIN} ${y - 6}v12M${right + END} ${bottom - 6}v12`);

  // The library writes an element per segment; one path for them all is a fifth of the size.
  const collect = (node: FakeSVG, into: string[]): void => {
    if (node.tagName === 'path' && !/^M[^a-z]+h0$/.test(String(node.attrs.d)))
      into.push(String(node.attrs.d));
    const children = typeof node.children === 'string' ? [] : node.children;
    if (node instanceof Box) drawing.boxes.push(boxSvg(node, children, linkTo));
    children.forEach((child, index) => {
      const isWayBack = node instanceof OneOrMore && index >= children.length - 3;
      const rail = child.tagName === 'path' ? String(child.attrs.d) : '';
      // A bypass, a loop's way back and the way to the next row look alike, so each shows its direction.
      const leadsToNextRow = node instanceof Stack && rail.includes('h-');
      if (node instanceof Skip || leadsToNextRow) drawing.arrows.push(arrowOn(rail, into === drawing.loops));
      collect(child, isWayBack ? drawing.loops : into);
    });
  };
  collect(rails.format(MARGIN + END, y, rails.width), drawing.rails);
  return bottom + rails.down;
}

function boxSvg(box: Box, children: FakeSVG[], linkTo: DiagramOptions['linkTo']): string {
  const placed = children.find(({ tagName }) => tagName === 'rect')?.attrs;
  const [x, middle] = [Number(placed?.x), Number(placed?.y) + 11];
  const radius = box.kind === 'token' || box.kind === 'command' ? box.up : 3;
  const inner =
    `<rect x="${x}" y="${middle - box.up}" width="${box.width}" height="${box.up + box.down}" rx="${radius}"/>` +
    `<text x="${x + box.width / 2}" y="${middle + 4.5}">${escapeHtml(box.label)}</text>`;
  const attributes = `class="${box.kind}" data-arg="${box.id}"`;
  if (!linkTo || box.kind === 'command') return `<g ${attributes}>${inner}</g>`;
  // The page's script gives the whole picture one tab stop, and arrow keys move within it.
  return `<a ${attributes} href="${escapeHtml(linkTo(box.id))}" tabindex="-1">${inner}</a>`;
}
