// A file's candidates in a form that a later build can take from its memory.
import type { Candidate, SourceFile } from './candidate.ts';

/** Its parent is a place in the same list. */
type Remembered<Shape = Candidate> = Shape extends Candidate
  ? Omit<Shape, 'file' | 'parent' | 'children'> & { parent?: number }
  : never;

export function toRemembered(candidates: Candidate[]): Remembered[] {
  const places = new Map(candidates.map((candidate, place) => [candidate, place]));
  return candidates.map(({ file: _file, children: _children, parent, ...evidence }) => ({
    ...evidence,
    parent: parent && places.get(parent),
  }));
}

/** Each candidate becomes a child of all that it lies in. Parents must come first. */
export function fromRemembered(remembered: Remembered[], file: SourceFile): Candidate[] {
  const candidates: Candidate[] = [];
  for (const evidence of remembered) {
    const parent = evidence.parent === undefined ? undefined : candidates[evidence.parent];
    const candidate: Candidate = { ...evidence, file, parent, children: [] };
    for (let above = parent; above; above = above.parent) above.children.push(candidate);
    candidates.push(candidate);
  }
  return candidates;
}
