import { LIMITS } from '../../model/limits.ts';
import type { Value } from './script.ts';

interface Span {
  start: number;
  end: number;
}

/** Something in a page that is not plain Markdown. Its span is that of its opening mark. */
export interface Element extends Span {
  kind: 'tag' | 'callout' | 'tab' | 'expression' | 'dropped';
  /** A tag's name, a callout's kind, or an expression's text. */
  name: string;
  attributes?: Map<string, Value>;
  /** A callout's or a tab's, in Markdown. */
  title?: string;
  /** How a callout that can be folded starts out. */
  fold?: 'open' | 'closed';
  /** The tab that starts this one's group, unless this one does. */
  firstTab?: Element;
  isLastTab?: boolean;
  /** The rank of the last heading before it. */
  rank?: number;
  /** The mark that closes it, if it has a body. */
  close?: Span;
}

interface Open {
  element: Element;
  /** The colons of a callout, or the name of a tag. */
  mark: string;
  firstHeading?: number;
}

/** Pairs opening marks with closing ones. A tag that is never closed gets no `close`. */
export interface Pairing {
  open: (element: Element, mark: string) => void;
  close: (mark: string, span: Span) => boolean;
  heading: (offset: number) => void;
  finish: (offset: number) => void;
  inTag: () => boolean;
}

export function createPairing(): Pairing {
  const stack: Open[] = [];
  const isCallout = ({ element }: Open): boolean => element.kind === 'callout';

  /** A callout that is never closed ends at the next heading, or with what it lies in. */
  function abandon(depth: number, offset: number): void {
    let end = offset;
    for (const { element, firstHeading } of stack.splice(depth).filter(isCallout).reverse()) {
      end = firstHeading ?? end;
      element.close = { start: end, end };
    }
  }

  return {
    open(element, mark) {
      // Marks that are never closed pile up; one that far back is no partner.
      if (stack.push({ element, mark }) > 2 * LIMITS.markdownLevels) stack.shift();
    },
    close(mark, span) {
      let depth = stack.findLastIndex((open) => open.mark === mark);
      if (depth === -1 && mark.startsWith(':')) depth = stack.findLastIndex(isCallout);
      const partner = stack[depth];
      if (!partner) return false;
      abandon(depth + 1, span.start);
      stack.pop();
      partner.element.close = span;
      return true;
    },
    heading(offset) {
      const innermost = stack.at(-1);
      if (innermost) innermost.firstHeading ??= offset;
    },
    finish: (offset) => abandon(0, offset),
    inTag: () => !stack.every(isCallout),
  };
}
