/** A span of a text that stands for another file. */
export interface Inclusion {
  start: number;
  end: number;
  /** The file as the text names it. */
  name: string;
  /** The paths in the source that it can mean, best first. */
  candidates: string[];
  /** Only these lines, such as `3,5`, or the region of this name. */
  part?: string;
  /** It is shown as code, with this after the fence. */
  codeInfo?: string;
}
