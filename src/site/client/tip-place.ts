const GAP = 6;

/** Puts a tooltip in view and near its word, where it covers none of the figure's other words. */
export function placeTip(tip: HTMLElement, word: Element, figure: Element): void {
  tip.style.left = '0';
  const { offsetWidth: width, offsetHeight: height } = tip;
  const near = word.getBoundingClientRect();
  const whole = figure.getBoundingClientRect();
  const words = [...figure.querySelectorAll('a')].map((link) => link.getBoundingClientRect());
  const furthest = document.documentElement.clientWidth - width - GAP;
  const at = (left: number, top: number): DOMRect =>
    new DOMRect(Math.max(GAP, Math.min(left, furthest)), top, width, height);
  const faults = ({ left, right, top, bottom }: DOMRect): number =>
    top < 0 || bottom > innerHeight
      ? Infinity
      : words.filter((box) => box.left < right && left < box.right && box.top < bottom && top < box.bottom)
          .length;

  const places = [near, whole].flatMap((box) => [
    at(near.left, box.bottom + GAP),
    at(near.left, box.top - height - GAP),
    at(box.right + GAP, near.top),
  ]);
  const best = places.reduce((chosen, place) => (faults(place) < faults(chosen) ? place : chosen));
  tip.style.left = `${best.left}px`;
  tip.style.top = `${best.top + scrollY}px`;
}
