import type { Match } from '../../grammar/matcher/match.ts';
import { all } from './dom.ts';

/** A piece of rail between two points, each written `x y`. */
interface Rail {
  from: string;
  to: string;
  d: string;
}

/** Marks the boxes that a call passes through, and draws over the rails between them. */
export function lightPath(svg: SVGSVGElement, match: Match | undefined): void {
  const boxes = all<SVGElement>('[data-arg]', svg);
  const words = match?.words.filter(({ role }) => role) ?? [];
  const isLit = ({ dataset: { arg }, classList }: SVGElement): boolean =>
    words.some(({ role = '', id = '' }) =>
      classList.contains('part') ? `${id}-`.startsWith(`${arg}-`) : id === arg && classList.contains(role),
    );
  const lit = boxes.filter(isLit);
  boxes.forEach((box) => box.classList.toggle('lit', lit.includes(box)));
  svg.classList.toggle('trying', !!match);
  svg.querySelector('.route')?.remove();

  const dOf = (name: string): string => svg.querySelector(`.${name}`)?.getAttribute('d') ?? '';
  const back = railsOf(dOf('loops')).map(({ from, to, d }) => ({ from: to, to: from, d }));
  const rails = Map.groupBy([...railsOf(dOf('rails')), ...back], ({ from }) => from);
  // Each track's two ends are short upright marks, with the rail at their middle.
  const marks = railsOf(dOf('ends')).map(({ from }) => from.replace(/\S+$/, (y) => String(Number(y) + 6)));
  const [starts, ends] = [
    marks.filter((_, index) => index % 2 === 0),
    marks.filter((_, index) => index % 2 === 1),
  ];

  // Options may be typed in any order, so the path takes the boxes in the order they are drawn.
  let here: string[] = [];
  const pieces: string[] = [];
  for (const box of lit) {
    const [x = 0, y = 0, width = 0, height = 0] = ['x', 'y', 'width', 'height'].map((name) =>
      Number(box.firstElementChild?.getAttribute(name)),
    );
    const entry = [`${x} ${y + height / 2}`];
    pieces.push(
      shortest(rails, here, entry) ??
        (shortest(rails, here, ends) ?? '') + (shortest(rails, starts, entry) ?? ''),
    );
    here = [`${x + width} ${y + height / 2}`];
  }
  if (match?.valid) pieces.push(shortest(rails, here, ends) ?? '');
  const route = document.createElementNS(svg.namespaceURI, 'path');
  route.setAttribute('class', 'route');
  route.setAttribute('d', pieces.join(''));
  svg.querySelector('.ends')?.after(route);
}

function railsOf(path: string): Rail[] {
  return (path.match(/M[^M]+/g) ?? []).map((d) => {
    const [start = '', ...moves] = d.match(/[Mhva][^Mhva]+/g) ?? [];
    let [x = 0, y = 0] = start.slice(1).split(' ').map(Number);
    for (const move of moves) {
      const numbers = move.slice(1).split(' ').map(Number);
      x += move[0] === 'v' ? 0 : (numbers.at(move[0] === 'a' ? -2 : -1) ?? 0);
      y += move[0] === 'h' ? 0 : (numbers.at(-1) ?? 0);
    }
    return { from: start.slice(1), to: `${x} ${y}`, d };
  });
}

/** No rail runs through a box, so the way found passes no other. */
function shortest(rails: Map<string, Rail[]>, from: string[], to: string[]): string | undefined {
  const reached = new Map(from.map((point) => [point, '']));
  for (const [point, way] of reached) {
    if (to.includes(point)) return way;
    for (const rail of rails.get(point) ?? []) if (!reached.has(rail.to)) reached.set(rail.to, way + rail.d);
  }
  return undefined;
}
