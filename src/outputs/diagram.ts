import { drawableGrammar } from '../grammar/diagram/drawable.ts';
import { railroadDiagram } from '../grammar/diagram/svg.ts';
import type { Grammar } from '../model/command.ts';
import { hashOfData } from '../system/hash.ts';
import { escapeHtml, printable } from '../text/escape.ts';
import { freeName } from './free-name.ts';
import { fileProduct, type Product } from './product.ts';

const WIDEST = 736;
const PADDING = 10;

// An image cannot know the colour of the page around it, and `prefers-color-scheme` may tell only the
// system's. So the diagram brings its own ground.
const STYLE = [
  '.ground{fill:#f6f7f9;stroke:#d5d9e0}',
  '.railroad{overflow:visible}',
  'path{fill:none;stroke:#6b7382;stroke-width:1.4}',
  '.arrows{fill:#6b7382;stroke:none}',
  'rect{fill:#fff;stroke:#6b7382;stroke-width:1.2}',
  "text{fill:#1b1f27;font:13px ui-monospace,Menlo,Consolas,'DejaVu Sans Mono',monospace;font-variant-ligatures:none;text-anchor:middle}",
  '.value text,.part text,.title{font-style:italic}',
  '.title{fill:#566070;text-anchor:start}',
  '.part rect{stroke-dasharray:4 3}',
  '.token rect{fill:#e9edfb;stroke:#2748b8}',
  '.token text{fill:#2748b8;font-weight:600}',
  '.command rect{fill:#2748b8;stroke:#2748b8}',
  '.command text{fill:#fff;font-weight:700}',
].join('');

export interface DiagramFile {
  name: string;
  /** Says what the picture is, for a reader who cannot see it. */
  title: string;
  productIn: (folder: string) => Product;
}

/** A command's diagram as a file, if the site draws one. `taken` are the names of the files beside it. */
export function diagramFile(command: Grammar, taken: string[] = []): DiagramFile | undefined {
  const grammar = drawableGrammar(command);
  if (!grammar) return undefined;
  const name = freeName('syntax-diagram', '.svg', new Set(taken.map((other) => other.toLowerCase())));
  const title = `Railroad diagram of ${command.name}`;
  const { arguments: list, arity, container } = grammar;
  return {
    name,
    title,
    productIn: (folder) =>
      fileProduct(
        folder + name,
        () => standaloneSvg(grammar, title),
        () => hashOfData(folder + name, command.name, list, arity, container),
      ),
  };
}

function standaloneSvg(grammar: Grammar, title: string): string {
  const drawing = railroadDiagram(grammar, { width: WIDEST - 2 * PADDING });
  const [width, height] = [drawing.width + 2 * PADDING, drawing.height + 2 * PADDING];
  const lines = [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}" role="img">`,
    `<title>${escapeHtml(title)}</title>`,
    `<style>${STYLE}</style>`,
    `<rect class="ground" x="1" y="1" width="${width - 2}" height="${height - 2}" rx="8"/>`,
    `<g transform="translate(${PADDING} ${PADDING})">${drawing.svg}</g>`,
    '</svg>\n',
  ];
  // One character that XML forbids would blank the whole picture.
  return printable(lines.join('\n')).replace(/[\uFFFE\uFFFF]/g, '\uFFFD');
}
