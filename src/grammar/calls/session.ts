/** The prompt of redis-cli and its relatives, as documentation writes it. */
const PROMPT = /^(?:(?:redis|valkey|dragonfly)(?: [\w.]+:\d+)?|[\w.-]+:\d+)?(?:\[\d+\])?(?:\(TX\))?> /;

export interface SessionLine {
  /** Absent on a line of output. */
  prompt?: string;
  text: string;
}

/** Reads a `cli` block: calls alone, one to a line, or a transcript with prompts and output. */
export function readSession(code: string): SessionLine[] {
  const lines = code.split('\n');
  const isTranscript = lines.some((line) => PROMPT.test(line));
  return lines.map((line) => {
    if (!isTranscript)
      return /^\s*(#|$)/.test(line) ? { text: line } : { prompt: 'redis> ', text: line.trim() };
    const prompt = PROMPT.exec(line)?.[0];
    return { prompt, text: line.slice(prompt?.length) };
  });
}

/** Whether code in a block of any language opens like a redis-cli session. */
export function looksLikeSession(code: string): boolean {
  const prompt = PROMPT.exec(code)?.[0];
  return prompt !== undefined && (prompt !== '> ' || /^> [A-Z][A-Z._]+( |$)/m.test(code));
}

/** The clients that "Copy as" writes calls for. */
export const CLIENTS = ['redis-cli', 'node-redis', 'redis-py', 'go-redis', 'Redix'] as const;

export type Client = (typeof CLIENTS)[number];
