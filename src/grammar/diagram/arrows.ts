import { allMatches } from '../../text/data.ts';

/** An arrowhead's length and its breadth, in pixels. */
const SIZE = 8;
const MOVE = /([Mhva])([^Mhva]+)/g;

/**
 * A filled arrowhead at the middle of a rail's first level stretch, pointing the way it is travelled.
 * `rail` is a path of relative moves, such as `M10 20a8 8 0 0 1 8 8v4h-60`.
 */
export function arrowOn(rail: string, isTravelledBackwards: boolean): string {
  let [x, y] = [0, 0];
  for (const { 1: move, 2: values = '' } of allMatches(MOVE, rail)) {
    const numbers = values.trim().split(' ').map(Number);
    const last = numbers.at(-1) ?? 0;
    if (move === 'h') {
      const length = SIZE * Math.sign(last) * (isTravelledBackwards ? -1 : 1);
      return `M${Math.round(x + (last - length) / 2)} ${y - SIZE / 2}v${SIZE}l${length} ${-SIZE / 2}z`;
    }
    x += move === 'v' ? 0 : (numbers.at(-2) ?? 0);
    y += last;
  }
  return '';
}
