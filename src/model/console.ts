/** What a page asks the console to run, on one connection. */
export interface ConsoleRequest {
  /** Lines as they are typed into redis-cli. */
  calls: string[];
  protocol: 2 | 3;
}

export interface ConsoleResult {
  /** Such as "Redis 7.0.15". */
  product: string;
  /** The protocol in which the run began. */
  protocol: 2 | 3;
  /** As redis-cli prints them, one for each call until the run ended. */
  replies: string[];
  /** What cmdref has to add, such as why the run ended early. */
  notes: string[];
}
