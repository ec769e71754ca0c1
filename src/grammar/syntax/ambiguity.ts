/** Writes `text` in the place of the line's characters from `start` to `end`. */
export interface Edit {
  start: number;
  end: number;
  text: string;
}

/** A place where a syntax line may mean something other than `parseSyntax` takes it for. */
export interface Ambiguity {
  kind:
    /** `[nx | xx]` may be keywords. */
    | 'choice'
    /** `[ver n | abs n]` may open with keywords. */
    | 'choice-of-clauses'
    /** `[px time]` may open with a keyword. */
    | 'clause'
    /** `[raw]` may be a keyword. */
    | 'flag'
    /** The `to` of `key to target` may be a keyword. */
    | 'lower-case'
    /** `<STREAMS>` may be a keyword. */
    | 'bracketed-capitals'
    /** `<TTL seconds>` may be the name of one value. */
    | 'bracketed-phrase'
    /** The `N` of `N key` may be a value. */
    | 'capitals'
    /** The `TIMEOUT` of `key TIMEOUT` would tell a server nothing as a keyword. */
    | 'closing-capitals'
    /** `[N]` may be a value. */
    | 'optional-capitals'
    /** In `[A a | B b c ...]`, the dots may repeat `b c` and not the choice. */
    | 'dots'
    /** In `[FIELD a b ...]`, the dots may repeat the keyword too. */
    | 'clause-dots'
    /** In `field value ...`, the dots may repeat both. */
    | 'pair'
    /** In `key -> value`, the arrow may point at the reply. */
    | 'arrow';
  /** The words in question, as written. */
  words: string[];
  /** The word after the first of them, if any. */
  next?: string;
  /** What makes the line say the other thing. */
  edits: Edit[];
}
