/** What came of trying one command on one server. Nothing is `full` because the server declares it. */
export interface CommandResult {
  /**
   * `full`: tried, and the same. `partial`: it lacks the options named, and is otherwise the same.
   * `differs`: some call had another reply or effect. `missing`: the server does not have it.
   */
  status: 'full' | 'partial' | 'differs' | 'missing' | 'untried';
  /** How many calls of it were compared. */
  calls?: number;
  /** The options and forms of value that the server refuses. A command that differs may lack some too. */
  lacks?: string[];
  /** The shortest first. */
  differences?: BehaviourDifference[];
  /** Why it is untried, in a reader's words. */
  reason?: string;
}

/** Calls that show a difference when they are sent in order to an empty server. */
export interface BehaviourDifference {
  /** As redis-cli takes them. The last one has the two replies, and may only look at what the others did. */
  calls: string[];
  protocol: 2 | 3;
  /** The baseline's reply and the server's, as redis-cli prints them. */
  expected: string;
  actual: string;
}

/** The server that is taken to be right. */
export interface Baseline {
  name: string;
  product?: string;
}
