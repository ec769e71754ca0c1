/** `127.0.0.1:6379`, `[::1]:6379` or `valkey 10.0.0.1:7000`. */
const ADDRESS = String.raw`(?:\w+ )?(?:[\w.-]+|\[[\da-f:]+\]):\d+`;
/** `redis`, `Redis` or `keydb-cli`. */
const PROGRAM = String.raw`[A-Z]?[a-z][\w.-]*\w`;
/** The database and an open transaction, as in `[2](TX)`. */
const STATE = String.raw`(?:\[\d+\])?(?:\(TX\))?`;
/** `>` or `$>`. The space after it may be missing before a name in capitals. */
const MARK = String.raw` ?\$?>(?: |$|(?=[A-Z]{3}))`;
const PROMPT = new RegExp(String.raw`^\s*(?:${ADDRESS}|${PROGRAM})?${STATE}${MARK}`);

/** The prompt of a server's client that opens a line, with its indent: `redis> ` of `redis> GET a`. */
export function promptOf(line: string): string | undefined {
  return line.includes('>') ? PROMPT.exec(line)?.[0] : undefined;
}

/** What is typed after the prompt: `GET a` of `redis> GET a`. Undefined if the line has no prompt. */
export function withoutPrompt(line: string): string | undefined {
  const prompt = promptOf(line);
  return prompt === undefined ? undefined : line.slice(prompt.length);
}
