/** Results of pure work on one page, kept from one build to the next. */
export interface Memory {
  hash: (...inputs: unknown[]) => string;
  /** The result for a key: an earlier build's if `holds` accepts it, or else a new one. It must survive JSON. */
  peek: <T>(key: string) => T | undefined;
  recall: <T>(key: string, work: () => T, holds?: (earlier: T) => boolean) => T;
}
